//! The binary formats that hold tables.

#[cfg(feature = "parquet")]
pub mod parquet;
#[cfg(feature = "workbooks")]
pub mod workbook;
