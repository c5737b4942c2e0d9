#include "app/cli/Terminal.h"

#include "app/cli/Commands.h"
#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/io/content/ReadOptions.h"
#include "core/platform/Signals.h"
#include "core/platform/System.h"
#include "core/solver/Remedies.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <set>

namespace lockstep::cli {

namespace {

constexpr std::string_view WipeLine = "\r\x1b[K";

void printError(std::string_view text)
{
    std::fwrite(text.data(), 1, text.size(), stderr);
}

/// A state's name must not be able to send commands to the terminal.
std::string printable(std::string text)
{
    std::ranges::replace_if(text, [](unsigned char c) { return c < ' '; }, ' ');
    return text;
}

std::size_t widthOf(std::string_view text)
{
    return std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; });
}

std::string adviceOnCost(const Notice &notice)
{
    if (!notice.suitedCost.empty())
        return concat("--cost ", notice.suitedCost,
                      notice.suitedAttributes.empty() ? "" : " " + flagWith("on", withCommas(notice.suitedAttributes)),
                      " would suit these chains.");
    const bool needsOne = notice.kind == Notice::Kind::NothingMatches || notice.kind == Notice::Kind::UnsuitedCost;
    return needsOne ? "--cost says what makes two states alike: by a table, by their rank, or by their --attributes."
                    : "";
}

} // namespace

void print(std::string_view text)
{
    std::fwrite(text.data(), 1, text.size(), stdout);
}

void finishPrinting()
{
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
        throw InputError(concat("The output cannot be written: ", std::strerror(errno), "."));
}

void printMessage(std::string_view kind, std::string_view text)
{
    printError(concat(kind, ": ", text, "\n"));
}

void printNotices(std::span<const Notice> notices)
{
    // What was read is said in one line for each file, and first, so that a doubt stands out below it.
    std::vector<Notice> lines;
    for (const Notice &notice : notices) {
        const auto isOfSameFile = [&](const Notice &other) {
            return other.isRoutine() && other.subject == notice.subject;
        };
        const auto earlier = notice.isRoutine() && !notice.subject.name.empty()
            ? std::ranges::find_if(lines, isOfSameFile)
            : lines.end();
        if (earlier == lines.end())
            lines.push_back(notice);
        else
            earlier->text.replace(earlier->text.size() - (earlier->text.ends_with('.') ? 1 : 0), 1, "; " + notice.text);
    }
    std::ranges::stable_partition(lines, &Notice::isRoutine);
    for (const Notice &notice : lines)
        printMessage("Notice", notice.line());
    std::set<std::string> advice{""};
    for (const Notice &notice : notices)
        if (const auto [hint, isNew] = advice.insert(adviceOnCost(notice)); isNew)
            printMessage("Hint", *hint);
    for (const Remedy &remedy : remediesFor(notices))
        printMessage("Hint", remedy.advice);
}

Notices withAdvice(Notices notices)
{
    for (Notice &notice : notices) {
        if (std::string advice = adviceOnCost(notice); !advice.empty())
            notice.pointer = std::move(advice);
        for (const Remedy &remedy : remediesFor({&notice, 1}))
            if (remedy.isAboutTheQuestion)
                notice.pointer = remedy.advice;
    }
    return notices;
}

std::string formatCost(std::optional<double> cost, int digits)
{
    return !cost ? "none" : *cost == Infinity ? "infinite" : formatRounded(*cost, digits);
}

void printColumns(const std::vector<std::vector<std::string>> &rows)
{
    std::vector<std::size_t> widths;
    for (const auto &row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t i = 0; i < row.size(); ++i)
            widths[i] = std::max(widths[i], widthOf(row[i]));
    }
    for (const auto &row : rows)
        for (std::size_t i = 0; i < row.size(); ++i)
            print(printable(row[i]) + (i + 1 < row.size() ? std::string(widths[i] + 2 - widthOf(row[i]), ' ') : "\n"));
}

std::stop_token interruption()
{
    static const std::stop_token token = stopOnSignals(Interrupted);
    return token;
}

ProgressBar::ProgressBar() : m_isTerminal(standardErrorIsTerminal()), m_lastDrawn(std::chrono::steady_clock::now()) {}

ProgressBar::~ProgressBar()
{
    if (m_isShown)
        printError(WipeLine);
}

Monitor ProgressBar::monitor()
{
    if (!m_isTerminal)
        return {interruption()};
    return {interruption(),
            [this](const Progress &progress) {
                draw(concat("Iteration ", progress.iteration,
                            progress.phase == Phase::Evaluate ? ", evaluate" : ", improve "),
                     progress.fraction, m_bounds);
            },
            [this](const Step &step) { m_bounds = concat("  ", step.lowerBound, " ≤ cost ≤ ", step.gain); }};
}

void ProgressBar::draw(std::string_view before, double fraction, std::string_view after)
{
    const auto now = std::chrono::steady_clock::now();
    if (!m_isTerminal || now - m_lastDrawn < std::chrono::milliseconds(50))
        return;
    m_lastDrawn = now;
    m_isShown = true;
    constexpr int Width = 20;
    const auto filled = static_cast<std::size_t>(fraction * Width);
    printError(concat(WipeLine, before, " [", std::string(filled, '#'), std::string(Width - filled, '-'), "]", after));
}

} // namespace lockstep::cli
