#pragma once

#include "core/io/text/Source.h"

#include <QCommandLineParser>

#include <functional>
#include <limits>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace lockstep::cli {

/// The arguments of one command. Whatever is wrong with them is an InputError.
class Arguments {
public:
    Arguments(std::string_view usage, std::string_view description);

    void addFlag(const char *name, const char *help);
    void addOption(const char *name, const char *valueName, std::string_view help);

    /// Runs `add`, and remembers the options that it adds as those of reading files.
    void addReadingOptions(const std::function<void()> &add);
    /// Returns false if it printed the help instead.
    bool parse(const QStringList &words);

    std::vector<std::string> files() const;
    /// False for an option that this command does not have.
    bool has(const char *name) const;
    std::vector<std::string> givenReadingOptions() const;
    std::optional<std::string> text(const char *name) const;
    /// Of an option that names a file to read. It is opened only once, since it may be a pipe.
    std::optional<Source> source(const char *name) const;
    /// Of an option that may be repeated.
    std::vector<std::string> texts(const char *name) const;
    /// Of an option that names a file to write. That it can be written is checked now, before any work.
    std::optional<std::string> outputPath(const char *name) const;
    std::optional<long long> integer(const char *name, long long least, long long greatest) const;
    /// Leaves `value` alone if the option was not given.
    void read(const char *name, int &value, int least, int greatest = std::numeric_limits<int>::max()) const;
    std::optional<double> number(const char *name) const;
    /// The place of the value among `choices`.
    std::optional<std::size_t> choice(const char *name, const std::vector<std::string_view> &choices) const;

    [[noreturn]] void refuse(std::string_view cause) const;

private:
    QCommandLineParser m_parser;
    std::string m_usage;
    std::set<std::string> m_names;
    std::vector<std::string> m_readingNames;
    mutable std::map<std::string, Source> m_sources;
};

} // namespace lockstep::cli
