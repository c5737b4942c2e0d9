#pragma once

#include "core/io/content/AmbiguousInput.h"

#include <QWidget>

class QLabel;

namespace lockstep {

/// The ways in which a file could be read, each with the chain that it gives. It is hidden while there are none.
class ReadingCards : public QWidget {
    Q_OBJECT

public:
    ReadingCards();

    void present(const std::vector<ReadRemedy> &readings);
    /// Marks the one with these options, if there is one.
    void mark(const ReadOptions &options);

signals:
    void chosen(const lockstep::ReadOptions &options);

private:
    std::vector<ReadRemedy> m_readings;
    std::vector<QLabel *> m_pictures;
    std::vector<QLabel *> m_outcomes;
};

} // namespace lockstep
