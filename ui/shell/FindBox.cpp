#include "ui/shell/FindBox.h"

#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include <QAbstractItemView>
#include <QCompleter>
#include <QFocusEvent>
#include <QStringListModel>

namespace lockstep {
namespace {

struct FoundState {
    int rank = 0; ///< The whole name is best, and then its beginning.
    QString name;
    Focus focus;
};

/// A name that both chains have is one pair.
std::vector<FoundState> statesNamed(const Project &project, const QString &part)
{
    std::vector<FoundState> found;
    QHash<QString, std::size_t> placeOf;
    for (const Side side : Sides) {
        for (int state = 0; state < project.chain(side).size(); ++state) {
            const QString name = toQt(project.chain(side).names()[state]);
            const qsizetype at = name.indexOf(part, 0, Qt::CaseInsensitive);
            if (at < 0)
                continue;
            if (!placeOf.contains(name)) {
                placeOf[name] = found.size();
                found.push_back({name.size() == part.size() ? 0 : at == 0 ? 1 : 2, name, {}});
            }
            found[placeOf[name]].focus.in(side).state = state;
        }
    }
    std::ranges::stable_sort(found, {}, &FoundState::rank);
    return found;
}

} // namespace

FindBox::FindBox(Workbench &bench) : m_bench(bench), m_titles(new QStringListModel(this))
{
    describe(this, tr("Find a state"), tr("Type part of a state's name (Ctrl+F)"));
    setPlaceholderText(tr("Find a state"));
    setFixedWidth(12 * fontMetrics().height());
    hide();
    auto *choices = new QCompleter(m_titles, this);
    choices->setCompletionMode(QCompleter::UnfilteredPopupCompletion);
    choices->setWidget(this);

    connect(this, &QLineEdit::textEdited, this, [this, choices] {
        search();
        if (m_titles->rowCount() > 0)
            choices->complete(rect().adjusted(-width() / 2, 0, 0, 0));
        else
            choices->popup()->hide();
    });
    const auto reveal = [this](const QModelIndex &index) {
        if (index.isValid() && index.row() < std::ssize(m_found))
            m_bench.selection.reveal(m_found[index.row()]);
    };
    connect(choices, qOverload<const QModelIndex &>(&QCompleter::highlighted), this, reveal);
    connect(choices, qOverload<const QModelIndex &>(&QCompleter::activated), this, reveal);
    connect(this, &QLineEdit::returnPressed, this, [this, choices] {
        choices->popup()->hide();
        clearFocus();
    });
    connect(&bench.document, &Document::changed, this, [this](const Changes &changes) {
        if (changes.problem()) {
            m_found.clear();
            clear();
        }
    });
}

void FindBox::begin()
{
    show();
    setFocus();
    selectAll();
}

void FindBox::focusOutEvent(QFocusEvent *event)
{
    QLineEdit::focusOutEvent(event);
    if (event->reason() != Qt::PopupFocusReason && event->reason() != Qt::ActiveWindowFocusReason)
        hide();
}

void FindBox::search()
{
    constexpr std::size_t MostListed = 50;
    const QString part = text().trimmed();
    m_found.clear();
    QStringList titles;
    for (const auto &[rank, name, focus] :
         part.isEmpty() ? std::vector<FoundState>() : statesNamed(m_bench.document.project(), part)) {
        if (m_found.size() >= MostListed)
            break;
        const bool isInBoth = focus.x.state >= 0 && focus.y.state >= 0;
        m_found.push_back(focus);
        titles << (isInBoth                 ? tr("%1, in both")
                       : focus.x.state >= 0 ? tr("%1, in X")
                                            : tr("%1, in Y"))
                      .arg(name.simplified());
        if (isInBoth && rank == 0) {
            m_found.insert(m_found.end(), {{focus.x, {}}, {{}, focus.y}});
            titles << tr("%1, in X").arg(name.simplified()) << tr("%1, in Y").arg(name.simplified());
        }
    }
    m_titles->setStringList(titles.isEmpty() && !part.isEmpty() ? QStringList{tr("No such state")} : titles);
    m_bench.selection.reveal(m_found.empty() ? Focus() : m_found.front());
}

} // namespace lockstep
