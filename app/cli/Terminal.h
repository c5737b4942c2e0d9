#pragma once

#include "core/solver/Solver.h"

#include <chrono>

// Results go to standard output; progress, notices and errors to standard error.
namespace lockstep::cli {

void print(std::string_view text);
/// Throws InputError if the output did not all arrive, as on a full disk.
void finishPrinting();
void printMessage(std::string_view kind, std::string_view text);
void printNotices(std::span<const Notice> notices);

/// For JSON, which has no hints: a notice that suggests another objective or start also names its flag.
Notices withAdvice(Notices notices);

/// "infinite", "none", or the number to this many digits.
std::string formatCost(std::optional<double> cost, int digits = 12);
/// Rows of cells in aligned columns.
void printColumns(const std::vector<std::vector<std::string>> &rows);

/// Triggered by Ctrl+C or SIGTERM. The first call installs the handlers.
std::stop_token interruption();

/// Shows progress if standard error is a terminal, and wipes it at the end.
class ProgressBar {
public:
    ProgressBar();
    ProgressBar(const ProgressBar &) = delete;
    ~ProgressBar();

    /// For a solve.
    Monitor monitor();
    void draw(std::string_view before, double fraction, std::string_view after = {});

private:
    bool m_isTerminal;
    bool m_isShown = false;
    std::chrono::steady_clock::time_point m_lastDrawn;
    std::string m_bounds;
};

} // namespace lockstep::cli
