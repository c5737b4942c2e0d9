#include "core/hmm/Observations.h"

#include "core/base/Text.h"

#include <algorithm>
#include <set>

namespace lockstep {

long long Observations::count() const
{
    long long total = 0;
    for (const std::vector<int> &sequence : sequences)
        total += std::ssize(sequence);
    return total;
}

void Observations::append(const Observations &more)
{
    std::set<std::string, decltype(&comesBefore)> distinct(symbols.begin(), symbols.end(), &comesBefore);
    distinct.insert(more.symbols.begin(), more.symbols.end());
    Observations merged{{distinct.begin(), distinct.end()}, {}, repeats || more.repeats};
    for (const Observations *part : std::initializer_list<const Observations *>{this, &more}) {
        std::vector<int> placeOf(part->symbols.size());
        std::ranges::transform(part->symbols, placeOf.begin(), [&](const std::string &symbol) {
            return std::ranges::lower_bound(merged.symbols, symbol, comesBefore) - merged.symbols.begin();
        });
        for (const std::vector<int> &sequence : part->sequences)
            for (int &symbol : merged.sequences.emplace_back(sequence))
                symbol = placeOf[symbol];
    }
    *this = std::move(merged);
}

} // namespace lockstep
