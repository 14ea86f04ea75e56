# Compares famest's Kaplan-Meier, Nelson-Aalen and Aalen-Johansen curves, their errors and limits with survfit's, to 6 digits.
# Usage: Rscript tests/R/life_table.R FAMEST. In the heart data, patients enter the transplanted group late.
suppressMessages(library(survival))
args <- commandArgs(trailingOnly = TRUE)
work <- tempfile()
dir.create(work)
at <- function(name) file.path(work, name)
famest <- function(...) stopifnot(system2(args[1], c(...), stdout = FALSE, stderr = FALSE) == 0)

# The data have no weights or clusters, so made-up ones stand in.
episodes <- transform(heart, weight = 0.5 + (id %% 7) / 3, ward = id %% 17, one = 1)
write.csv(episodes, at("episodes.csv"), row.names = FALSE)

compare <- function(label, weight, cluster, ...) {
  famest("life-table", at("episodes.csv"), "--breaks", "0:1800:100", "--by", "transplant", "--out", at("out"), ...)
  curves <- read.csv(at("out/kaplan_meier.csv"))
  worst <- 0
  for (level in 0:1) {
    rows <- episodes[episodes$transplant == level, ]
    rows$w <- rows[[weight]]
    rows$unit <- rows[[if (is.null(cluster)) "id" else cluster]]
    fit <- if (is.null(cluster)) survfit(Surv(start, stop, event) ~ 1, rows, conf.type = "log-log")
      else survfit(Surv(start, stop, event) ~ 1, rows, weights = w, cluster = unit, robust = TRUE, conf.type = "log-log")
    theirs <- with(fit, cbind(time, n.risk, n.event, surv, if (logse) std.err * surv else std.err, lower, upper, cumhaz, std.chaz))[fit$n.event > 0, ]
    ours <- as.matrix(curves[curves$transplant == level, c("age", "at_risk", "events", "survival", "survival_standard_error",
      "survival_lower", "survival_upper", "cumulative_hazard", "cumulative_hazard_standard_error")])
    stopifnot(nrow(ours) == nrow(theirs))
    worst <- max(worst, abs(ours - theirs) / pmax(theirs, 1e-6))
  }
  cat(sprintf("%-34s largest relative difference %.1e\n", label, worst))
  stopifnot(worst < 1e-6)
}

compare("curves with late entry", "one", NULL)
compare("curves with weights", "weight", "id", "--weight", "weight")
compare("curves with weights and clusters", "weight", "ward", "--weight", "weight", "--cluster", "ward")

# Competing events: progression and death in mgus2. Late entry, weights and clusters are made up.
patients <- with(mgus2, data.frame(id, sex, stop = ifelse(pstat == 1, ptime, futime), status = ifelse(pstat == 1, 1, 2 * death)))
patients <- transform(patients, start = ifelse(id %% 3 == 0, stop %/% 2, 0), weight = 0.5 + (id %% 7) / 3, ward = id %% 41, one = 1)
write.csv(patients, at("patients.csv"), row.names = FALSE)

incidence <- function(label, weight, cluster, ...) {
  famest("life-table", at("patients.csv"), "--breaks", "0:430:10", "--by", "sex", "--event", "status", "--event-value", "1,2",
         "--cause", "status", "--out", at("out"), ...)
  curves <- read.csv(at("out/cumulative_incidence.csv"), colClasses = c(sex = "character"))
  worst <- 0
  for (level in c("F", "M")) for (cause in 1:2) {
    rows <- patients[patients$sex == level, ]
    rows$w <- rows[[weight]]
    rows$unit <- rows[[cluster]]
    fit <- survfit(Surv(start, stop, factor(status)) ~ 1, rows, weights = w, id = id, influence = TRUE)
    steps <- rowSums(fit$n.event) > 0
    influence <- fit$influence.pstate[, -1, cause + 1][, steps] * rows$w
    theirs <- cbind(fit$time[steps], fit$pstate[steps, cause + 1],
                    if (cluster == "id") fit$std.err[steps, cause + 1] else sqrt(colSums(rowsum(influence, rows$unit)^2)))
    ours <- as.matrix(curves[curves$sex == level & curves$cause == cause, c("age", "incidence", "incidence_standard_error")])
    stopifnot(nrow(ours) == nrow(theirs))
    worst <- max(worst, abs(ours - theirs) / pmax(theirs, 1e-6))
  }
  cat(sprintf("%-34s largest relative difference %.1e\n", label, worst))
  stopifnot(worst < 1e-6)
}

incidence("incidence with late entry", "one", "id")
incidence("incidence with weights", "weight", "id", "--weight", "weight")
incidence("incidence with clusters", "one", "ward", "--cluster", "ward")
