#include "tests/fuzz/Parsers.h"

#include "core/io/formats/Sheet.h"
#include "core/io/read/ChainReader.h"
#include "core/io/read/CostReader.h"
#include "core/io/read/StartReader.h"
#include "core/io/store/ProjectFile.h"

namespace lockstep::test {
namespace {

/// As a chain, with options that the length picks, and as a cost.
void readAs(const std::string &bytes, const char *name, ReadAs kind = ReadAs::Automatic)
{
    const Source source = Source::ofBytes(bytes, name);
    ReadOptions options{kind, bytes.size() % 5 == 0,
                        bytes.size() % 3 == 0       ? DeadEnds::Drop
                            : bytes.size() % 3 == 1 ? DeadEnds::Absorb
                                                    : DeadEnds::Refuse};
    if (kind == ReadAs::Sequence) {
        options.order = 1 + static_cast<int>(bytes.size() / 2 % 3);
        options.smoothing = bytes.size() % 7 == 0 ? 0.5 : 0;
        options.column = bytes.starts_with("id") ? "state" : "";
        options.group = bytes.starts_with("id,") ? "id" : "";
    }
    try {
        readChain(source, options);
    } catch (const InputError &) {
        const std::vector<std::string> names{"a", "b"};
        readCost(source, {names}, {names});
    }
}

/// With the columns and the rows that its first line names.
void readPanel(const std::string &bytes)
{
    ReadOptions options{.deadEnds = DeadEnds::Absorb};
    for (const auto &[field, title] :
         {std::pair{&options.column, "state"}, {&options.id, "id"}, {&options.time, "time"}, {&options.group, "group"}})
        *field = bytes.find(title) < bytes.find('\n') ? title : "";
    options.columns = bytes.find("t1") < bytes.find('\n') ? "t1:" : "";
    options.rows = bytes.size() % 4 == 0 ? "2:5" : bytes.size() % 4 == 1 && !options.id.empty() ? "id=1" : "";
    readChain(Source::ofBytes(bytes, "p.csv"), options);
}

} // namespace

const std::map<std::string, std::function<void(const std::string &)>> &parsers()
{
    static const std::map<std::string, std::function<void(const std::string &)>> all{
        {"table", [](const std::string &bytes) { readAs(bytes, "p.csv"); }},
        {"edges", [](const std::string &bytes) { readAs(bytes, "p.txt", ReadAs::Edges); }},
        {"sequence", [](const std::string &bytes) { readAs(bytes, "p.csv", ReadAs::Sequence); }},
        {"literal", [](const std::string &bytes) { readAs(bytes, "p.m"); }},
        {"matrix-market", [](const std::string &bytes) { readAs(bytes, "p.mtx"); }},
        {"prism", [](const std::string &bytes) { readAs(bytes, "p.tra"); }},
        {"npy", [](const std::string &bytes) { readAs(bytes, "p.npy"); }},
        {"graphml", [](const std::string &bytes) { readAs(bytes, "p.graphml"); }},
        {"json", [](const std::string &bytes) { readAs(bytes, "p.json"); }},
        {"panel", readPanel},
        {"printout", [](const std::string &bytes) { readAs(bytes, "p.txt"); }},
        {"markup", [](const std::string &bytes) { readAs(bytes, "p.md"); }},
        {"script", [](const std::string &bytes) { readAs(bytes, "p.R"); }},
        {"pajek", [](const std::string &bytes) { readAs(bytes, "p.net"); }},
        {"dot", [](const std::string &bytes) { readAs(bytes, "p.dot"); }},
        {"gexf", [](const std::string &bytes) { readAs(bytes, "p.gexf"); }},
        {"packed", [](const std::string &bytes) { readAs(bytes, "p.npz"); }},
        {"midi", [](const std::string &bytes) { readAs(bytes, "p.mid"); }},
        {"hmm", [](const std::string &bytes) { readAs(bytes, "p.hmm.json"); }},
        {"sheet",
         [](const std::string &bytes) {
             Notices notices;
             sheetAsText(bytes, {{"a", "b"}, {false, true}}, "p.xlsx", notices);
         }},
        {"start",
         [](const std::string &bytes) {
             Notices notices;
             readStartLaw(Source::ofBytes(bytes, "p.csv"), notices);
         }},
        {"project", [](const std::string &bytes) { parseProject(bytes, "p.lockstep").toProblem(); }},
    };
    return all;
}

} // namespace lockstep::test
