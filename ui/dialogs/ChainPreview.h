#pragma once

#include "core/chain/Chain.h"

#include <QWidget>

class QTableWidget;

namespace lockstep {

class TextLabel;

/// The corner of a chain's matrix, under a line that says how many states it has.
class ChainPreview : public QWidget {
    Q_OBJECT

public:
    explicit ChainPreview(const QString &name);

    /// `title` may be empty.
    void showChain(const Chain &chain, const QString &title);
    void clear();

private:
    TextLabel *m_caption;
    QTableWidget *m_table;
};

} // namespace lockstep
