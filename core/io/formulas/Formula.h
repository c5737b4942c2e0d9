// Formulas in named parameters, with + − * / ^, brackets, exp, log, sqrt, min and max. muParser evaluates them.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace lockstep {

/// A letter, and then letters, digits and underscores, unless that is the name of a function.
bool isParameterName(std::string_view name);

/// The parameters that a formula names, in alphabetical order. Nothing if the text is no formula.
std::optional<std::vector<std::string>> parametersIn(std::string_view text);

/// Values by name. Copies share a record of which were used, so they are for one thread.
class Parameters {
public:
    void set(const std::string &name, double value) { m_values[name] = value; }
    bool isEmpty() const { return m_values.empty(); }
    bool has(const std::string &name) const { return m_values.contains(name); }
    void markUsed(const std::string &name) const { m_used->insert(name); }
    /// Those that no formula has needed so far.
    std::vector<std::string> unused() const;

    /// Throws InputError, in words that follow a place and have no full stop, if it is no formula, names a parameter
    /// with no value, or has no finite value itself.
    double evaluate(std::string_view formula) const;

private:
    std::map<std::string, double> m_values;
    std::shared_ptr<std::set<std::string>> m_used = std::make_shared<std::set<std::string>>();
};

} // namespace lockstep
