#include "core/io/MatrixMarket.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/io/TextFile.h"

namespace lockstep {

void writeCouplingFile(const std::string &path, const Coupling &coupling, int ySize, const std::stop_token &stop)
{
    const int pairs = coupling.pairCount();
    const auto rowOf = [&](int pair) {
        if (stop.stop_requested())
            throw Cancelled();
        return coupling.row(pair);
    };
    writeFileAtomically(path, [&](const TextSink &write) {
        std::size_t entries = 0;
        for (int pair = 0; pair < pairs; ++pair)
            entries += rowOf(pair).size();
        write(concat("%%MatrixMarket matrix coordinate real general\n% A transition coupling. Pair (x, y) is row x*",
                     ySize, " + y + 1, with x and y from 0.\n", pairs, " ", pairs, " ", entries, "\n"));
        for (int pair = 0; pair < pairs; ++pair) {
            std::string lines;
            for (const Transition &transition : rowOf(pair))
                lines += concat(pair + 1, " ", transition.pair + 1, " ", formatExact(transition.probability), "\n");
            write(lines);
        }
    });
}

} // namespace lockstep
