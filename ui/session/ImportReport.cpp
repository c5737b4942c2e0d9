#include "ui/session/ImportReport.h"

#include <QFileInfo>

#include <algorithm>

namespace lockstep {

std::optional<Message> ImportReport::add(Message message)
{
    for (const QString &path : std::as_const(m_paths))
        if (const QString file = path.section('#', 0, 0); file.contains('/') && !file.endsWith('/'))
            for (QString *words : {&message.text, &message.notes})
                words->replace(file, QFileInfo(file).fileName());
    if (message.kind == Message::Kind::Question)
        return message;
    m_gathered.kind = m_gathered.wholeText().isEmpty() ? message.kind : std::max(m_gathered.kind, message.kind);
    m_gathered.text = (m_gathered.text + ' ' + message.text).trimmed();
    m_gathered.notes = (m_gathered.notes + ' ' + message.notes).trimmed();
    std::ranges::copy(message.remedies, std::back_inserter(m_gathered.remedies));
    return m_gathered.wholeText().isEmpty() ? std::nullopt : std::optional(m_gathered);
}

} // namespace lockstep
