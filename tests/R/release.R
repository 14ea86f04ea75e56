# Checks famest's own test releases: no cell marked x may be a linear combination of the published ones.
# The cells are rebuilt here from the recoded persons, and the ranks are R's, in floating point.
# Usage: Rscript tests/R/release.R FAMEST ROSTER, where the roster is ENIGH's.
suppressMessages(library(data.table))
args <- commandArgs(trailingOnly = TRUE)
work <- tempfile()
dir.create(work)
at <- function(...) file.path(work, ...)
famest <- function(...) stopifnot(system2(args[1], c(...), stdout = FALSE, stderr = FALSE) == 0)
read <- function(file, ...) fread(file, colClasses = list(character = c(...)))
whole <- read(args[2], "household", "region")

top <- function(count, most) fifelse(count >= most, paste0(most, "+"), as.character(count))
group <- function(age, from) {
  labels <- c(paste0(head(from, -1), "-", from[-1] - 1), paste0(tail(from, 1), "+"))
  fifelse(is.na(age), "none", labels[findInterval(age, from)])
}
adult <- function(age) group(age, c(0, seq(15, 65, 10)))
of_head <- function(age, sex, status) list(head_age = adult(age[1]), head_sex = sex[1], head_marital_status = fifelse(status[1] == "", "unknown", status[1]))
distinct <- function(numbers) top(uniqueN(na.omit(numbers)), 2)

# One row for each cell that a sampled unit counts in.
memberships <- function(persons, crossings) {
  families <- persons[!is.na(census_family)][order(role != "head", age), c(
    list(family_type = if (any(role == "spouse")) "couple" else paste0(sex[1], "_lone_parent"), size = top(.N, 7),
         children = top(sum(role == "child"), 5), children_age = group(age[role == "child"][1], seq(0, 25, 5)),
         spouse_age = adult(age[role == "spouse"][1])),
    of_head(age, sex, marital_status)), by = .(household, region, number = census_family)]
  for (names in strsplit(crossings, ",")) set(families, j = paste(names, collapse = "*"), value = do.call(paste, c(families[, ..names], sep = "*")))
  persons <- persons[order(relationship != "head", role != "head", person)]
  economic <- persons[!is.na(economic_family), c(list(size = top(.N, 7), census_families = distinct(census_family)), of_head(age, sex, marital_status)),
                      by = .(household, region, number = economic_family)]
  households <- persons[, c(list(number = 1L, size = top(.N, 7), census_families = distinct(census_family), economic_families = distinct(economic_family)),
                            of_head(age, sex, marital_status)), by = .(household, region)]
  units <- lapply(list(families = families, economic_families = economic, households = households), melt,
                  id.vars = c("household", "region", "number"), variable.name = "characteristic", value.name = "category", variable.factor = FALSE)
  cells <- rbindlist(units, idcol = "unit")
  cells <- rbind(cells, copy(cells)[, category := "total"])
  rbind(cells, copy(cells)[, region := "total"])
}

name_of <- function(cells) cells[, paste(unit, region, characteristic, category)]
following <- function(counts, published, secret) {
  if (!any(secret)) return(0)
  sum(colSums(qr.resid(qr(counts[, published, drop = FALSE]), counts[, secret, drop = FALSE])^2) < 1e-12)
}

check <- function(seed, share, regions, crossings, most_added = 1) {
  set.seed(seed)
  drawn <- sample(unique(whole$household), share * uniqueN(whole$household))
  roster <- whole[household %in% drawn][, region := paste0("R", 1 + (as.integer(region) - 1) %% regions)]
  fwrite(roster, at("roster.csv"))
  fwrite(roster[relationship == "head", .(families = round(sum(weight) / share)), by = region], at("totals.csv"))
  famest("recode", at("roster.csv"), "--out", at("recoded"))
  famest("distribute", at("roster.csv"), "--totals", at("totals.csv"), rbind("--by", crossings), "--out", at("tables"))
  members <- memberships(merge(roster, read(at("recoded", "persons.csv"), "household"), by = c("household", "person")), crossings)

  units <- setNames(nm = c("families", "economic_families", "households"))
  tables <- function(folder) rbindlist(lapply(units, function(unit) read(at(folder, paste0(unit, ".csv")), "category", "quality")), idcol = "unit", fill = TRUE)
  release <- tables("tables/release")
  working <- tables("tables")
  counts <- unclass(table(members$household, factor(name_of(members), name_of(release))))
  sizes <- colSums(counts)
  miscounted <- working[sizes[name_of(working)] != sample_size]
  if (nrow(miscounted) > 0) stop("Counted differently: ", toString(name_of(miscounted[region == "total"])))

  # A household of any sampled kind may live in any region. A few of them span the rest.
  national <- release[, match(paste(unit, "total", characteristic, category), name_of(release))]
  kinds <- qr(t(counts[, unique(national)]))
  kinds <- counts[kinds$pivot[seq_len(kinds$rank)], national]
  counts <- do.call(rbind, lapply(unique(roster$region), function(home) sweep(kinds, 2, release$region %in% c(home, "total"), "*")))

  published <- !is.na(release$published)
  small <- sizes %in% 1:4 & release$category != "total"
  secret <- small | release$quality == "x"
  leaks <- following(counts, published, secret)
  # With only the small cells hidden, the same calculation must find some.
  unprotected <- following(counts, !small, small)
  hidden <- release[unit == "families" & category != "total", mean(is.na(published))]
  added <- mean((secret & !small)[release$unit == "families" & release$category != "total"])
  cat(sprintf("%d regions, by %s: %d of %d confidential cells follow (%d unprotected); %.1f%% of the cells of families are hidden, %.1f%% to protect others\n",
              regions, paste(crossings, collapse = " "), leaks, sum(secret), unprotected, 100 * hidden, 100 * added))
  stopifnot(leaks == 0, unprotected > 0, added < most_added)
}

for (seed in 1:3) check(seed, 0.06, 8, "family_type,size", most_added = 0.07)
check(4, 0.04, 3, c("family_type,head_age", "size,children", "head_sex,children_age"))
check(5, 0.06, 12, "family_type,children")
