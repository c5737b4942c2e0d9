#include "ui/shell/Headline.h"

#include "ui/playback/Answer.h"
#include "ui/shell/FindBox.h"
#include "ui/shell/Workspace.h"
#include "ui/style/Theme.h"
#include "ui/widgets/TextLabel.h"
#include "ui/widgets/ViewSwitch.h"

#include <QHBoxLayout>

namespace lockstep {

Headline::Headline(Workbench &bench, Workspace &workspace)
    : m_sentence(new TextLabel(1, 1.2)), m_find(new FindBox(bench))
{
    QList<ViewSwitch::Choice> choices;
    for (const Arrangement arrangement : Arrangements)
        choices.push_back({titleOf(arrangement), purposeOf(arrangement)});
    auto *arrangements = new ViewSwitch(choices);
    arrangements->setCurrent(static_cast<int>(workspace.arrangement()));
    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins(10, 1, 8, 4);
    layout->addWidget(m_sentence, 1);
    layout->addWidget(m_find);
    layout->addWidget(arrangements);

    const auto show = [this, &bench] {
        m_sentence->setText(answerSentence(bench.timeline, bench.baselines.baselines()));
        m_sentence->setColour(bench.timeline.obstacle().isEmpty() ? theme::ink : theme::mutedInk);
    };
    connect(&bench.timeline, &Timeline::changed, this, show);
    connect(&bench.baselines, &BaselineFinder::changed, this, show);
    connect(arrangements, &ViewSwitch::switched, &workspace,
            [&workspace](int index) { workspace.arrange(Arrangements[index]); });
    connect(&workspace, &Workspace::arranged, this,
            [arrangements](Arrangement arrangement) { arrangements->setCurrent(static_cast<int>(arrangement)); });
}

QString Headline::sentence() const
{
    return m_sentence->text();
}

void Headline::beginSearch()
{
    m_find->setFocus();
    m_find->selectAll();
}

} // namespace lockstep
