#include "core/io/read/Accounting.h"

#include "core/base/Text.h"
#include "core/io/content/RowSelection.h"
#include "core/io/read/Detection.h"

#include <QFileInfo>
#include <QRegularExpression>

#include <algorithm>

namespace lockstep {
namespace {

struct ShapeRules {
    std::string_view name;
    std::string_view options; ///< Those that apply, each between spaces.
};

/// In the order of EntryList::Shape.
constexpr auto Shapes = std::to_array<ShapeRules>({
    {"a matrix", " header "},
    {"a list of edges", " column weight from to header missing directed undirected unweighted "},
    {"a graph", " column weight directed undirected unweighted "},
    {"a sequence", " header missing order smoothing repeat fit bins cuts grid by-step history "},
    {"a table of observations",
     " column weight unweighted group id time columns header missing order smoothing repeat fit bins cuts grid by-step "
     "history "},
    {"a sequence of notes", " missing order smoothing repeat fit bins cuts grid "},
    {"a hidden Markov model", " "},
});

/// A part or a choice of rows that does not apply is dealt with where the format is recognised.
constexpr std::string_view OfEveryShape = " part cells rows transpose dead-ends ";

bool isKindOf(ReadAs kind, const EntryList &list, bool wasScaleConverted)
{
    switch (kind) {
    case ReadAs::Matrix:
        return list.shape == EntryList::Shape::Matrix;
    case ReadAs::Edges:
        return list.shape == EntryList::Shape::Edges || list.shape == EntryList::Shape::Graph;
    case ReadAs::Sequence:
        return list.meaning == EntryList::Meaning::Counts;
    case ReadAs::Rates:
    case ReadAs::Log:
        return wasScaleConverted;
    default:
        return true;
    }
}

/// To follow "as": a table of observations in "state", by "id".
std::string describeReading(const EntryList &list, const ReadOptions &options)
{
    std::string text(Shapes[static_cast<int>(list.shape)].name);
    const auto add = [&](Role role, std::string_view lead) {
        std::vector<std::string> titles;
        for (const auto &[title, own] : list.roles)
            if (own == role)
                titles.push_back(title);
        if (!titles.empty())
            text += concat(lead, titles.size() == 1 ? inQuotes(titles.front()) : counted(std::ssize(titles), "column"));
    };
    add(Role::State, " in ");
    add(Role::Id, ", by ");
    add(Role::Time, ", in order of ");
    add(Role::Weight, ", weighted by ");
    if (options.timeStep > 0 && list.meaning != EntryList::Meaning::Counts)
        text += list.timing.isContinuous() ? ", in continuous time" : concat(", at a time step of ", options.timeStep);
    if (const Binning &binning = options.binning; binning.isGiven() && list.meaning == EntryList::Meaning::Counts)
        text += binning.grid > 0 ? concat(", on a grid of ", binning.grid) : ", in bins";
    text += options.as == ReadAs::Log ? ", in logarithms" : "";
    return text + (options.transpose || list.startsFromColumns ? ", transposed" : "");
}

} // namespace

bool appliesTo(EntryList::Shape shape, std::string_view option)
{
    return concat(Shapes[static_cast<int>(shape)].options, OfEveryShape).find(concat(" ", option, " "))
        != std::string::npos;
}

void noteUnusedOptions(EntryList &list, const ReadOptions &options, bool wasScaleConverted)
{
    const ShapeRules &rules = Shapes[static_cast<int>(list.shape)];
    std::vector<std::string> unused;
    for (const auto &[name, value] : wordsOf(options)) {
        const bool applies = name == "as" ? isKindOf(options.as, list, wasScaleConverted)
            : name == "time-step"         ? wasScaleConverted && options.as != ReadAs::Log
                                          : appliesTo(list.shape, name);
        if (!applies && std::ranges::count(unused, "--" + name) == 0)
            unused.push_back("--" + name);
    }
    if (!unused.empty())
        list.addNotice(Notice::Kind::Ignored,
                       concat("it was read as ", rules.name, ", which makes no use of ", alternatives(unused), "."));
}

Origin originOf(const Source &source, const EntryList &list, ReadOptions options)
{
    PathChoice(source.part()).complete(options);
    const QFileInfo file(QString::fromStdString(source.name()));
    const bool isPartNamed =
        !options.part.empty() && list.shape != EntryList::Shape::Notes && !parseDecimal(options.part);
    const QString stem =
        QFileInfo(file.fileName().remove(QRegularExpression(R"((\.hmm(?=\.json$))|\.gz$)"))).completeBaseName();
    const bool isNumberedGraph = list.shape == EntryList::Shape::Graph && parseDecimal(options.part);
    const std::string title = isNumberedGraph
        ? concat(stem.chopped(stem.endsWith("_A") ? 2 : 0).toStdString(), "#", options.part)
        : options.rows.empty() ? (isPartNamed ? options.part : stem.toStdString())
                               : RowSelection::summaryOf(options.rows);
    const std::string place = placeIn(file.fileName().toStdString(), options);
    return {title, source.isOnDisk() ? file.absoluteFilePath().toStdString() : "",
            concat(place, ", as ", describeReading(list, options)), wordsOf(options)};
}

} // namespace lockstep
