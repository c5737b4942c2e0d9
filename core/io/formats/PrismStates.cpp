// The files in which PRISM and Storm say what holds in each state.
#include "core/io/formats/GraphFiles.h"

#include "core/base/Numeric.h"
#include "core/chain/Attributes.h"
#include "core/io/text/Lines.h"
#include "core/io/text/Source.h"

#include <QFileInfo>
#include <QRegularExpression>

#include <map>
#include <set>

namespace lockstep {
namespace {

int prismStateOf(std::string_view word, std::size_t stateCount, const EntryList &file, int line)
{
    const double state = parseDecimal(word).value_or(-1);
    if (state < 0 || state >= static_cast<double>(stateCount) || !isWholeNumber(state))
        file.refuse(line, concat("the state ", inQuotes(word), " is not from 0 to ", stateCount - 1));
    return static_cast<int>(state);
}

/// The punctuation of both files only parts their words.
std::string withoutPunctuation(std::string text)
{
    std::ranges::replace_if(
        text, [](char c) { return std::string_view(":=\"()").find(c) != std::string_view::npos; }, ' ');
    return text;
}

/// PRISM declares 0="init" 1="done", and lists numbers. Storm declares the names after #DECLARATION, and lists those.
void readPrismLabels(const std::string &given, const EntryList &file, std::vector<StateTraits> &traits)
{
    const bool isOfStorm = given.find("#DECLARATION") != std::string::npos;
    const std::string text = withoutPunctuation(given);
    Lines lines(text, '#');
    if (!lines.next() || (!isOfStorm && (lines.words().size() % 2 != 0 || lines.words().front() != "0")))
        file.refuse(lines.number(), "expected the labels' names, as in 0=\"init\" 1=\"deadlock\"");
    std::map<std::string_view, std::string_view> nameOfCode;
    for (std::size_t k = 0; k < lines.words().size(); k += isOfStorm ? 1 : 2)
        nameOfCode[lines.words()[k]] = lines.words()[isOfStorm ? k : k + 1];

    std::vector<std::set<std::string_view>> labels(traits.size());
    while (lines.next()) {
        const int state = prismStateOf(lines.words().front(), traits.size(), file, lines.number());
        for (const std::string_view code : std::span(lines.words()).subspan(1)) {
            if (!nameOfCode.contains(code))
                file.refuse(lines.number(), concat("the label ", inQuotes(code), " was not declared"));
            if (nameOfCode[code] != "init")
                labels[state].insert(nameOfCode[code]);
        }
    }
    for (std::size_t state = 0; state < traits.size(); ++state)
        traits[state].label = labels[state].empty() ? "(none)" : withCommas(labels[state]);
}

/// "(s,d)" names the variables, and "0:(1,false)" gives those of a state.
void readPrismVariables(const std::string &given, const EntryList &file, std::vector<StateTraits> &traits)
{
    const std::string text = withoutPunctuation(given);
    Lines lines(text, '#');
    if (!lines.next() || parseDecimal(lines.words().front()))
        file.refuse(lines.number(), "expected the variables' names, as in (s,d)");
    const std::vector<std::string> names(lines.words().begin(), lines.words().end());
    std::vector<bool> isListed(traits.size());
    while (lines.next()) {
        const int state = prismStateOf(lines.words().front(), traits.size(), file, lines.number());
        if (lines.words().size() != names.size() + 1 || isListed[state])
            file.refuse(lines.number(), concat("expected a new state and ", counted(std::ssize(names), "value")));
        isListed[state] = true;
        for (std::size_t k = 0; k < names.size(); ++k)
            setAttribute(traits[state], names[k], attributeValueOf(lines.words()[k + 1]));
    }
    if (const auto absent = std::ranges::find(isListed, false); absent != isListed.end())
        file.refuse(0, concat("it has no line for state ", absent - isListed.begin()));
}

} // namespace

void addPrismStates(EntryList &list)
{
    const QString stem = QString::fromStdString(list.source).remove(QRegularExpression(R"(\.tra(\.gz)?$)"));
    for (const auto &[ending, read] : {std::pair{".sta", &readPrismVariables}, {".lab", &readPrismLabels}}) {
        const EntryList file{stem.toStdString() + ending};
        if (!QFileInfo(stem + ending).isFile())
            continue;
        std::vector<StateTraits> traits = list.traits;
        traits.resize(list.rows);
        try {
            read(Source::ofPath(file.source).text(), file, traits);
            list.traits = std::move(traits);
        } catch (const InputError &error) {
            list.addNotice(Notice::Kind::Doubtful, concat("its ", ending, " file was left out. ", error.what()));
        }
    }
}

} // namespace lockstep
