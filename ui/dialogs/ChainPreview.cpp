#include "ui/dialogs/ChainPreview.h"

#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/TextLabel.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QTableWidget>

namespace lockstep {

ChainPreview::ChainPreview(const QString &name) : m_caption(new TextLabel), m_table(new QTableWidget)
{
    describe(m_table, name, tr("The matrix that these choices give"));
    m_table->setTabKeyNavigation(false);
    m_table->setEditTriggers(QTableWidget::NoEditTriggers);
    m_table->horizontalHeader()->setTextElideMode(Qt::ElideRight);
    m_table->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    m_table->verticalHeader()->setMaximumWidth(8 * fontMetrics().height());
    m_caption->setBold(true);
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(2);
    layout->addWidget(m_caption);
    layout->addWidget(m_table);
}

void ChainPreview::showChain(const Chain &chain, const QString &title)
{
    constexpr int MostShown = 40;
    const int size = std::min(chain.size(), MostShown);
    QStringList names;
    for (const std::string &name : std::span(chain.names()).first(size))
        names << toQt(name).simplified();
    m_table->setRowCount(size);
    m_table->setColumnCount(size);
    m_table->setHorizontalHeaderLabels(names);
    m_table->setVerticalHeaderLabels(names);
    int widest = fontMetrics().horizontalAdvance("0.000");
    for (const QString &name : std::as_const(names))
        widest = std::max(widest, fontMetrics().horizontalAdvance(name.left(14)));
    m_table->horizontalHeader()->setDefaultSectionSize(widest + fontMetrics().height());
    for (int row = 0; row < size; ++row) {
        m_table->horizontalHeaderItem(row)->setToolTip(plainToolTip(names[row]));
        for (int column = 0; column < size; ++column) {
            const double probability = chain.transitions().at(row, column);
            auto *item = new QTableWidgetItem(briefNumber(probability));
            item->setTextAlignment(Qt::AlignCenter);
            item->setBackground(theme::blend(theme::paper(), theme::pairColour(), 0.5 * probability));
            m_table->setItem(row, column, item);
        }
    }
    const QString count = size < chain.size()
        ? tr("%1 states, of which the first %2 are shown").arg(chain.size()).arg(size)
        : size == 1 ? tr("1 state")
                    : tr("%1 states").arg(size);
    m_caption->setText(title.isEmpty() ? count : tr("%1, %2").arg(title, count));
}

void ChainPreview::clear()
{
    m_table->setRowCount(0);
    m_table->setColumnCount(0);
    m_caption->setText(tr("No chain"));
}

} // namespace lockstep
