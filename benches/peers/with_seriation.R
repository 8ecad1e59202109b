# Optimal leaf order of condensed distances, by R's seriation. Prints the seconds and the
# positions as JSON.
#
# Usage: Rscript with_seriation.R DISTANCES VERTICES

suppressMessages(library(seriation))
arguments <- commandArgs(trailingOnly = TRUE)
n <- as.integer(arguments[2])
values <- readBin(arguments[1], "double", n * (n - 1) / 2)
distances <- structure(values, Size = n, Diag = FALSE, Upper = FALSE, class = "dist")

seconds <- system.time(order <- get_order(seriate(distances, method = "OLO_complete")))[["elapsed"]]
cat(sprintf('{"seconds": %f, "positions": [%s]}\n', seconds, paste(order - 1L, collapse = ",")))
