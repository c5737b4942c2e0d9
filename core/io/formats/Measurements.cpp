#include "core/io/formats/Measurements.h"

#include "core/io/text/TextFile.h"

namespace lockstep {

double MeasurementParser::parse(std::string_view token, const EntryList &file)
{
    std::optional<double> number = parseNumber(token, true);
    number = number ? number : parseGrouped(token);
    if (!number) {
        const std::string text = decodeText(std::string(token), file.source);
        file.refuse(0,
                    concat("the observation ", inQuotes(text),
                           " is not a number, so it has no bin. If it means \"not observed\", use ",
                           flagWith("missing", text.substr(0, 40))));
    }
    m_numerals.see(token, *number);
    return *number;
}

void MeasurementParser::finish(const EntryList &file)
{
    if (!m_numerals.settle(';', Numerals::Kind::Any))
        file.refuse(0, m_numerals.doubt());
    if (!m_numerals.notice().empty())
        file.refuse(0, "some measurements seem to mark their thousands. Write them without");
}

std::string letterOfBin(const Bins::Bin &bin)
{
    return formatExact(bin.value);
}

void nameStatesByBins(EntryList &list, const Bins &bins)
{
    for (int state = 0; state < list.rows; ++state) {
        StateTraits &traits = list.traits[state];
        const bool isBlock = !traits.block.empty();
        std::string name;
        for (const std::string &letter : isBlock ? traits.block : std::vector{list.rowNames[state]}) {
            const Bins::Bin &bin = *std::ranges::lower_bound(bins.all(), *parseDecimal(letter), {}, &Bins::Bin::value);
            name += (name.empty() ? "" : " | ") + bin.name;
            traits.attributes.push_back(
                {concat(ValueAttribute, isBlock ? concat("_", traits.attributes.size() + 1) : ""), bin.value});
        }
        list.rowNames[state] = name;
    }
    list.columnNames = list.rowNames;
}

void doubtBins(EntryList &list, const ReadOptions &options)
{
    const Binning &asked = options.binning;
    const auto wanted = asked.cuts.empty() ? asked.count : std::ssize(asked.cuts) + 1;
    if (const auto filled = std::ssize(options.bins->all()); filled < wanted)
        list.addNotice(Notice::Kind::Adjusted,
                       concat("only ", filled, " of the ", wanted, " bins hold a measurement",
                              asked.cuts.empty() ? ", since many are equal." : "."));

    const std::vector<double> &pool = options.bins->pool();
    const auto second = std::ranges::upper_bound(pool, pool.front());
    const auto last = std::ranges::lower_bound(pool, pool.back());
    const auto doubtIfFarOff = [&](double extreme, double nearest, double farthest) {
        // In widths of the rest. A usual code needs less to be suspect than a total or a slip does.
        const std::string code = formatExact(extreme);
        if (std::abs(extreme - nearest) > (mayMeanMissing(code) ? 0.5 : 10) * std::abs(nearest - farthest)
            && nearest != farthest)
            list.addNotice(Notice::Kind::Doubtful,
                           concat(inQuotes(code), " is far from all the other measurements. If it is none, use ",
                                  flagWith("missing", code), "."));
    };
    if (second < last) {
        doubtIfFarOff(pool.front(), *second, last[-1]);
        doubtIfFarOff(pool.back(), last[-1], *second);
    }
}

} // namespace lockstep
