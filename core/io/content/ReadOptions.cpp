#include "core/io/content/ReadOptions.h"

#include "core/base/Text.h"
#include "core/chain/Names.h"
#include "core/io/content/RowSelection.h"

#include <algorithm>
#include <cctype>
#include <cmath>

namespace lockstep {

namespace {

constexpr auto TextOptions =
    std::to_array<std::pair<std::string_view, std::string ReadOptions::*>>({{"part", &ReadOptions::part},
                                                                            {"cells", &ReadOptions::cells},
                                                                            {"rows", &ReadOptions::rows},
                                                                            {"weight", &ReadOptions::weight},
                                                                            {"column", &ReadOptions::column},
                                                                            {"group", &ReadOptions::group},
                                                                            {"id", &ReadOptions::id},
                                                                            {"time", &ReadOptions::time},
                                                                            {"columns", &ReadOptions::columns},
                                                                            {"from", &ReadOptions::from},
                                                                            {"to", &ReadOptions::to}});
constexpr auto SwitchOptions =
    std::to_array<std::pair<std::string_view, bool ReadOptions::*>>({{"transpose", &ReadOptions::transpose},
                                                                     {"repeat", &ReadOptions::repeats},
                                                                     {"unweighted", &ReadOptions::unweighted},
                                                                     {"by-step", &ReadOptions::byStep},
                                                                     {"history", &ReadOptions::history}});
constexpr auto NumberOptions = std::to_array<std::pair<std::string_view, double ReadOptions::*>>(
    {{"smoothing", &ReadOptions::smoothing}, {"time-step", &ReadOptions::timeStep}});

/// The names begin at the second value. The first is the default, which a name that is not among them gives.
template <typename Choice>
Choice choiceNamed(std::span<const std::string_view> names, std::string_view name)
{
    const auto found = std::ranges::find(names, name);
    return static_cast<Choice>(found == names.end() ? 0 : found - names.begin() + 1);
}

/// In quotes if a shell would need them.
std::string shellWord(std::string_view value)
{
    const bool isPlain = std::ranges::all_of(value, [](unsigned char c) {
        return std::isalnum(c) != 0 || c > 127
            || std::string_view("_.:,+-/").find(static_cast<char>(c)) != std::string_view::npos;
    });
    std::string word;
    for (const char character : value)
        word +=
            character == '\'' ? "'\\''" : std::string(1, static_cast<unsigned char>(character) < ' ' ? ' ' : character);
    return isPlain ? word : '\'' + word + '\'';
}

} // namespace

std::vector<std::string> titlesReadBy(const ReadOptions &options)
{
    if (options.column.empty() || parseDecimal(options.column) || !options.columns.empty())
        return {};
    std::vector titles = RowSelection::titlesIn(options.rows);
    titles.insert(titles.end(),
                  {options.column, options.id, options.group, options.time, options.from, options.to, options.weight});
    std::erase(titles, "");
    return titles;
}

bool isMissingCode(std::string_view text, const ReadOptions &options)
{
    const auto number = parseDecimal(text);
    return std::ranges::any_of(options.missing, [&](const std::string &code) {
        return code == text || (number && parseDecimal(code) == number);
    });
}

OptionWords wordsOf(const ReadOptions &options)
{
    OptionWords words;
    const auto add = [&words](bool isGiven, std::string_view name, std::string_view value = {}) {
        if (isGiven)
            words.emplace_back(name, value);
    };
    for (const auto &[name, field] : TextOptions)
        add(!(options.*field).empty(), name, options.*field);
    for (const auto &[name, field] : SwitchOptions)
        add(options.*field, name);
    for (const auto &[name, field] : NumberOptions)
        add(options.*field != 0, name,
            options.*field == ReadOptions::Continuous ? "continuous" : formatExact(options.*field));
    if (options.as != ReadAs::Automatic)
        words.emplace_back("as", ReadAsNames[static_cast<int>(options.as) - 1]);
    if (options.deadEnds != DeadEnds::Refuse)
        words.emplace_back("dead-ends", DeadEndsNames[static_cast<int>(options.deadEnds) - 1]);
    add(options.direction == Direction::Directed, "directed");
    add(options.direction == Direction::Undirected, "undirected");
    add(options.order != 1, "order", std::to_string(options.order));
    add(options.binning.count != 0, "bins", std::to_string(options.binning.count));
    add(!options.binning.cuts.empty(), "cuts", withCommas(options.binning.cuts, formatExact));
    add(options.binning.grid != 0, "grid", formatExact(options.binning.grid));
    add(options.fit.has_value(), "fit");
    add(options.header.has_value(), "header", options.header == true ? "yes" : "no");
    for (const std::string &code : options.missing)
        words.emplace_back("missing", code);
    return words;
}

void setOption(ReadOptions &options, std::string_view name, const std::string &value)
{
    const double number =
        name == "time-step" && value == "continuous" ? ReadOptions::Continuous : parseDecimal(value).value_or(0);
    for (const auto &[known, field] : TextOptions)
        options.*field = known == name ? value : options.*field;
    for (const auto &[known, field] : SwitchOptions)
        options.*field |= known == name;
    for (const auto &[known, field] : NumberOptions)
        options.*field = known == name ? number : options.*field;
    if (name == "as")
        options.as = choiceNamed<ReadAs>(ReadAsNames, value);
    else if (name == "dead-ends")
        options.deadEnds = choiceNamed<DeadEnds>(DeadEndsNames, value);
    else if (name == "directed" || name == "undirected")
        options.direction = name == "directed" ? Direction::Directed : Direction::Undirected;
    else if (name == "order")
        options.order = static_cast<int>(std::clamp<double>(number, 1, ReadOptions::MaxOrder));
    else if (name == "bins")
        options.binning = {.count = static_cast<int>(std::clamp<double>(number, 0, Binning::MaxCount))};
    else if (name == "cuts")
        options.binning = {.cuts = parseCuts(value)};
    else if (name == "grid")
        options.binning = {.grid = number};
    else if (name == "fit")
        options.fit = FitOptions::ofThePaper();
    else if (name == "header")
        options.header = value == "yes";
    else if (name == "missing")
        options.missing.push_back(value);
}

ReadOptions optionsOf(const OptionWords &words)
{
    ReadOptions options;
    for (const auto &[name, value] : words)
        setOption(options, name, value);
    return options;
}

std::vector<double> parseCuts(std::string_view text)
{
    std::vector<double> cuts;
    for (std::size_t start = 0, end = 0; end != std::string_view::npos; start = end + 1) {
        end = text.find(',', start);
        cuts.push_back(parseNumber(text.substr(start, end - start)).value_or(NAN));
    }
    return cuts;
}

std::string flagWith(std::string_view name, std::string_view value)
{
    return concat("--", name, value.starts_with('-') ? "=" : " ", shellWord(value));
}

std::string placeIn(std::string path, const ReadOptions &options)
{
    for (const std::string &choice : {options.part, options.cells, options.rows})
        path += choice.empty() ? "" : '#' + choice;
    return path;
}

std::string commandLineWords(const std::string &path, const ReadOptions &options)
{
    std::string words = shellWord(placeIn(path, options));
    for (const auto &[name, value] : wordsOf(options))
        if (name != "part" && name != "cells" && name != "rows")
            words += ' ' + (value.empty() ? "--" + name : flagWith(name, value));
    return words;
}

std::string ignoring(std::string_view kind, const std::vector<std::string> &names)
{
    return concat("ignored the ", kind, names.size() > 1 ? "s " : " ", someOf(names), ".");
}

} // namespace lockstep
