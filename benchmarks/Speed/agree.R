# Stops unless famest's results and the peer's agree to 6 digits. Usage: Rscript agree.R JOB OUT
suppressMessages(library(data.table))
args <- commandArgs(trailingOnly = TRUE)
read <- function(name, ...) fread(file.path(args[2], paste0(name, ".csv")), ...)
same <- function(ours, theirs) {
  ours <- unlist(ours)
  theirs <- unlist(theirs)
  stopifnot(length(ours) > 0, length(ours) == length(theirs), abs(ours - theirs) <= 1e-6 * abs(theirs) + 1e-12)
}

switch(args[1],
  recode = same(read("persons", select = c("household", "person")), read("peer", select = c("household", "person"))),
  distribute = same(read("families")[category == "couple" & region != "total"][order(region), .(share, share_standard_error)], read("peer")[order(region), c(2, 5)]),
  cox = same(read("coefficients")[, .(estimate, standard_error)], read("peer")),
  tables = same(read("survivors")[year == 1961]$women, read("peer")$women))
