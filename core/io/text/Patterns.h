#pragma once

#include <QHash>
#include <QRegularExpression>

namespace lockstep {

/// Whether a regular expression is found in the text, in either case. Each is compiled once on each thread.
inline bool matches(const QString &pattern, std::string_view text)
{
    thread_local QHash<QString, QRegularExpression> compiled;
    if (!compiled.contains(pattern))
        compiled.insert(pattern, QRegularExpression(pattern, QRegularExpression::CaseInsensitiveOption));
    return compiled[pattern].match(QString::fromUtf8(text)).hasMatch();
}

} // namespace lockstep
