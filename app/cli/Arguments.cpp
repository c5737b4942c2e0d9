#include "app/cli/Arguments.h"

#include "app/cli/Terminal.h"
#include "core/base/Errors.h"
#include "core/base/Lists.h"
#include "core/base/Text.h"
#include "core/io/text/TextFile.h"

#include <algorithm>

namespace lockstep::cli {

Arguments::Arguments(std::string_view usage, std::string_view description)
    : m_usage(concat("Usage: lockstep-cli ", usage))
{
    m_parser.setApplicationDescription('\n' + QString::fromUtf8(description));
    m_parser.addOption({{"h", "help"}, "Show this help."});
    m_names.insert("help");
}

void Arguments::addFlag(const char *name, const char *help)
{
    m_parser.addOption({name, help});
    m_names.insert(name);
}

void Arguments::addOption(const char *name, const char *valueName, std::string_view help)
{
    m_parser.addOption({name, QString::fromUtf8(help), valueName});
    m_names.insert(name);
}

void Arguments::addReadingOptions(const std::function<void()> &add)
{
    const std::set<std::string> before = m_names;
    add();
    std::ranges::set_difference(m_names, before, std::back_inserter(m_readingNames));
}

std::vector<std::string> Arguments::givenReadingOptions() const
{
    return filtered(m_readingNames, [this](const std::string &name) { return has(name.c_str()); });
}

bool Arguments::parse(const QStringList &words)
{
    if (!m_parser.parse(words))
        refuse(m_parser.errorText().toStdString());
    if (!has("help"))
        return true;
    const std::string help = m_parser.helpText().toStdString();
    print(m_usage + help.substr(help.find('\n')));
    return false;
}

std::vector<std::string> Arguments::files() const
{
    return transformed(m_parser.positionalArguments(), &QString::toStdString);
}

std::vector<std::string> Arguments::texts(const char *name) const
{
    return transformed(m_parser.values(name), &QString::toStdString);
}

bool Arguments::has(const char *name) const
{
    return m_names.contains(name) && m_parser.isSet(name);
}

std::optional<std::string> Arguments::text(const char *name) const
{
    return has(name) ? std::optional(m_parser.value(name).toStdString()) : std::nullopt;
}

std::optional<Source> Arguments::source(const char *name) const
{
    if (has(name) && !m_sources.contains(name))
        m_sources.emplace(name, Source::ofPath(*text(name)));
    return has(name) ? std::optional(m_sources.at(name)) : std::nullopt;
}

std::optional<std::string> Arguments::outputPath(const char *name) const
{
    auto path = text(name);
    if (path)
        requireWritable(*path);
    return path;
}

std::optional<long long> Arguments::integer(const char *name, long long least, long long greatest) const
{
    if (!has(name))
        return std::nullopt;
    bool isInteger = false;
    const long long value = m_parser.value(name).toLongLong(&isInteger);
    if (!isInteger || value < least || value > greatest)
        refuse(concat("--", name, " takes a whole number from ", least, " to ", greatest, ", not ",
                      inQuotes(*text(name)), "."));
    return value;
}

void Arguments::read(const char *name, int &value, int least, int greatest) const
{
    value = static_cast<int>(integer(name, least, greatest).value_or(value));
}

std::optional<double> Arguments::number(const char *name) const
{
    const auto value = has(name) ? parseDecimal(*text(name)) : std::nullopt;
    if (has(name) && !value)
        refuse(concat("--", name, " takes a number, not ", inQuotes(*text(name)), "."));
    return value;
}

std::optional<std::size_t> Arguments::choice(const char *name, const std::vector<std::string_view> &choices) const
{
    if (!has(name))
        return std::nullopt;
    if (const auto found = std::ranges::find(choices, *text(name)); found != choices.end())
        return found - choices.begin();
    refuse(concat("--", name, " takes one of ", withCommas(choices), ", not ", inQuotes(*text(name)), "."));
}

void Arguments::refuse(std::string_view cause) const
{
    throw InputError(concat(cause, "\n", m_usage, "\nAdd --help for the options."));
}

} // namespace lockstep::cli
