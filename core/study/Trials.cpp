#include "core/study/Trials.h"

#include "core/base/Errors.h"
#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"

#include <map>

namespace lockstep {

std::vector<double> Trials::column(std::string_view name) const
{
    const auto place = std::ranges::find(columns, name) - columns.begin();
    if (place == std::ssize(columns))
        throw InputError(concat("The trials have no column ", inQuotes(name), "."));
    return transformed(rows, [place](const std::vector<double> &row) { return row[place]; });
}

Trials Trials::where(std::string_view name, double value) const
{
    Trials chosen{columns};
    const std::vector<double> values = column(name);
    for (std::size_t row = 0; row < rows.size(); ++row)
        if (values[row] == value)
            chosen.rows.push_back(rows[row]);
    return chosen;
}

std::vector<Spread> Trials::spreads(std::string_view x, std::string_view y) const
{
    const std::vector<double> xs = column(x);
    const std::vector<double> ys = column(y);
    std::map<double, std::vector<double>> repeats;
    for (std::size_t row = 0; row < rows.size(); ++row)
        if (!std::isnan(ys[row]))
            repeats[xs[row]].push_back(ys[row]);

    std::vector<Spread> found;
    for (const auto &[setting, values] : repeats) {
        const auto [least, greatest] = std::ranges::minmax(values);
        found.push_back(
            {setting, std::clamp(sum(values) / static_cast<double>(values.size()), least, greatest), least, greatest});
    }
    return found;
}

} // namespace lockstep
