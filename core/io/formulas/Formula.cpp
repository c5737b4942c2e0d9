#include "core/io/formulas/Formula.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/io/text/Patterns.h"

#include <muParser.h>

#include <algorithm>
#include <cmath>
#include <deque>

namespace lockstep {
namespace {

/// With our functions alone, so that any other name is a parameter.
class FormulaParser : public mu::Parser {
public:
    /// Throws muParser's error.
    explicit FormulaParser(std::string_view text)
    {
        ClearFun();
        ClearConst();
        DefineFun("exp", +[](double x) { return std::exp(x); });
        DefineFun("log", +[](double x) { return std::log(x); });
        DefineFun("sqrt", +[](double x) { return std::sqrt(x); });
        DefineFun("min", +[](const double *values, int count) { return extremeOf(values, count, std::less()); });
        DefineFun("max", +[](const double *values, int count) { return extremeOf(values, count, std::greater()); });
        EnableOptimizer(false); // it reorders the arithmetic
        const std::string plain = QString::fromUtf8(text).replace(u'−', '-').toStdString();
        // muParser also knows comparisons, assignments and texts.
        if (!matches(R"(\A[-+*/^(),. \tA-Za-z0-9_]*\z)", plain))
            throw mu::ParserError("It may hold only numbers, names, brackets and + - * / ^");
        SetExpr(plain);
    }

    std::vector<std::string> names() const
    {
        std::vector<std::string> found;
        for (const auto &[name, place] : GetUsedVar())
            found.push_back(name);
        return found;
    }

private:
    /// Not a number if any is not.
    static double extremeOf(const double *values, int count, auto isBetter)
    {
        const bool areNumbers =
            count > 0 && std::none_of(values, values + count, [](double x) { return std::isnan(x); });
        return areNumbers ? *std::min_element(values, values + count, isBetter) : NAN;
    }
};

/// 1 − p − q comes out near 1e-16 where it is 0, and that would be a move. It is taken for 0 if the parameters' last
/// few bits could make it so, which a value that is small in earnest, such as (1 − p)·1e-20, survives.
bool isLostInRounding(double value, const FormulaParser &parser, std::deque<double> &arguments)
{
    double noise = 0;
    for (double &argument : arguments) {
        const double given = std::exchange(argument, argument * (1 - 2 * Epsilon));
        noise += std::abs(parser.Eval() - value);
        argument = given;
    }
    return std::isfinite(noise) && std::abs(value) < noise;
}

} // namespace

bool isParameterName(std::string_view name)
{
    return matches(R"(\A(?-i)(?!(exp|log|sqrt|min|max)\z)[A-Za-z][A-Za-z0-9_]*\z)", name);
}

std::optional<std::vector<std::string>> parametersIn(std::string_view text)
{
    try {
        std::vector<std::string> names = FormulaParser(text).names();
        return std::ranges::all_of(names, isParameterName) ? std::optional(std::move(names)) : std::nullopt;
    } catch (const mu::ParserError &) {
        return std::nullopt;
    }
}

std::vector<std::string> Parameters::unused() const
{
    std::vector<std::string> names;
    for (const auto &[name, value] : m_values)
        if (!m_used->contains(name))
            names.push_back(name);
    return names;
}

double Parameters::evaluate(std::string_view formula) const
{
    try {
        FormulaParser parser(formula);
        std::deque<double> arguments; // the parser points at them
        for (const std::string &name : parser.names()) {
            if (!isParameterName(name))
                throw mu::ParserError(inQuotes(name) + " is not a name. A product needs its *");
            if (!has(name))
                throw InputError(
                    concat(inQuotes(formula), " needs a value for ", name, ", as --set ", name, "=0.5 gives"));
            parser.DefineVar(name, &arguments.emplace_back(m_values.at(name)));
            markUsed(name);
        }
        const double value = parser.Eval();
        if (parser.GetNumResults() != 1)
            throw mu::ParserError("It has a comma outside brackets");
        if (!std::isfinite(value))
            throw InputError(concat(inQuotes(formula), " has no finite value"));
        return isLostInRounding(value, parser, arguments) ? 0 : value;
    } catch (const mu::ParserError &error) {
        const std::string &cause = error.GetMsg();
        throw InputError(
            concat(inQuotes(formula), " is not a formula. ", cause.substr(0, cause.find_last_not_of(". ") + 1)));
    }
}

} // namespace lockstep
