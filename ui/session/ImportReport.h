// Gathers what is said while files are opened into one message.
#pragma once

#include "ui/widgets/Message.h"

#include <QSet>

#include <optional>

namespace lockstep {

/// The banner holds one message, and an edit clears it. So what was said of X is said again with what is said of Y.
class ImportReport {
public:
    /// Messages name these files without their folders.
    void addPaths(const QSet<QString> &paths) { m_paths += paths; }
    /// Returns what the banner should now hold, if anything. A question stands alone.
    std::optional<Message> add(Message message);
    void forgetMessages() { m_gathered = {}; }

private:
    QSet<QString> m_paths;
    Message m_gathered;
};

} // namespace lockstep
