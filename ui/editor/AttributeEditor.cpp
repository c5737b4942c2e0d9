#include "ui/editor/AttributeEditor.h"

#include "ui/editor/GridLook.h"
#include "ui/figures/FocusRing.h"
#include "ui/widgets/Controls.h"

#include <QInputDialog>
#include <QMenu>

namespace lockstep {

AttributeEditor::AttributeEditor(Document &document, Selection &selection, Side side)
    : m_model(new AttributeTableModel(document, side))
{
    m_model->setParent(this);
    describe(this, tr("Attributes of %1").arg(nameOf(side)),
             tr("Type a number or a category. Double-click a heading to rename it."));
    setHorizontalHeader(new GridHeader(Qt::Horizontal, this));
    setVerticalHeader(new GridHeader(Qt::Vertical, this));
    setModel(m_model);
    new FocusRing(this);
    setFrameShape(NoFrame);
    setShowGrid(false);
    setWordWrap(false);
    setTabKeyNavigation(false);
    setSelectionMode(SingleSelection);
    setMinimumSize(100, 60);
    hideCorner(*this);
    horizontalHeader()->setDefaultSectionSize(4 * fontMetrics().height());
    verticalHeader()->setMinimumSectionSize(1);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    verticalHeader()->setMaximumWidth(7 * fontMetrics().height());

    connect(m_model, &QAbstractItemModel::modelReset, this, [this] {
        for (int column = 0; column < m_model->columnCount(); ++column) {
            const int title = fontMetrics().horizontalAdvance(
                m_model->headerData(column, Qt::Horizontal, Qt::DisplayRole).toString());
            const int line = fontMetrics().height();
            setColumnWidth(column, std::clamp(title + line, 4 * line, 10 * line));
        }
    });
    connect(horizontalHeader(), &QHeaderView::sectionDoubleClicked, this, &AttributeEditor::rename);
    connect(this, &QTableView::clicked, this,
            [&selection, side](const QModelIndex &index) { selection.pick(side, {index.row()}); });
    connect(&selection, &Selection::pickChanged, this, [this, &selection, side] {
        const QModelIndex cell =
            m_model->index(selection.picked().in(side).state, std::max(currentIndex().column(), 0));
        if (cell.isValid())
            setCurrentIndex(cell);
    });
}

void AttributeEditor::addActionsTo(QMenu *menu)
{
    QMenu *edits = menu->addMenu(tr("Edit Attri&butes"));
    edits->addAction(tr("&Open a Table of Attributes…"), this, &AttributeEditor::fileRequested);
    edits->addAction(tr("&Add Attribute…"), this, [this] {
        if (const auto name = askForName(tr("Add Attribute"), {}))
            m_model->addAttribute(*name);
        if (hasColumns())
            emit wanted();
    });
    const std::array ofColumn{
        edits->addAction(tr("Re&name Selected Attribute…"), this, [this] { rename(currentIndex().column()); }),
        edits->addAction(tr("&Remove Selected Attribute"), this, [this] {
            if (m_model->isAttribute(currentIndex().column()))
                m_model->removeAttribute(currentIndex().column());
        })};
    connect(edits, &QMenu::aboutToShow, this, [this, ofColumn] {
        for (QAction *action : ofColumn)
            action->setEnabled(isVisible() && m_model->isAttribute(currentIndex().column()));
    });
}

void AttributeEditor::rename(int column)
{
    if (!m_model->isAttribute(column))
        return;
    const QString old = m_model->headerData(column, Qt::Horizontal, Qt::DisplayRole).toString();
    // The chain may have been replaced while the question was up.
    if (const auto name = askForName(tr("Rename Attribute"), old);
        name && m_model->headerData(column, Qt::Horizontal, Qt::DisplayRole) == old)
        m_model->renameAttribute(column, *name);
}

std::optional<QString> AttributeEditor::askForName(const QString &title, const QString &name)
{
    bool isAccepted = false;
    const QString text =
        QInputDialog::getText(window(), title, tr("Its name. A cost compares attributes of the same name."),
                              QLineEdit::Normal, name, &isAccepted);
    return isAccepted ? std::optional(text) : std::nullopt;
}

} // namespace lockstep
