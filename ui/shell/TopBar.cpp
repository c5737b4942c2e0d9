#include "ui/shell/TopBar.h"

#include "ui/shell/Workspace.h"
#include "ui/style/FlatStyle.h"
#include "ui/style/Theme.h"
#include "ui/widgets/Controls.h"

#include <QButtonGroup>
#include <QHBoxLayout>
#include <QPainter>
#include <QToolButton>

namespace lockstep {
namespace {

class ArrangementSwitch final : public QWidget {
public:
    explicit ArrangementSwitch(Workspace &workspace)
    {
        auto *buttons = new QButtonGroup(this);
        auto *layout = new QHBoxLayout(this);
        layout->setContentsMargins({});
        layout->setSpacing(0);
        for (const Arrangement arrangement : Arrangements) {
            QToolButton *button = flatButton(titleOf(arrangement), purposeOf(arrangement), ButtonRole::Mode);
            button->setCheckable(true);
            button->setChecked(arrangement == workspace.arrangement());
            buttons->addButton(button, static_cast<int>(arrangement));
            layout->addWidget(button);
        }
        connect(buttons, &QButtonGroup::idToggled, &workspace, [&workspace](int index, bool isDown) {
            if (isDown)
                workspace.arrange(Arrangements[index]);
        });
        connect(&workspace, &Workspace::arranged, this, [buttons](Arrangement arrangement) {
            buttons->button(static_cast<int>(arrangement))->setChecked(true);
        });
    }

protected:
    void paintEvent(QPaintEvent * /*event*/) override
    {
        QPainter painter(this);
        drawRounded(painter, rect(), theme::blend(theme::backdrop(), theme::ink(), 0.06));
    }
};

} // namespace

TopBar::TopBar(const QList<QAction *> &beginnings, Workspace &workspace, QAction *present)
{
    auto *left = new QHBoxLayout;
    for (QAction *action : beginnings)
        left->addWidget(buttonFor(action));
    left->addStretch();
    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, theme::Gap - 2);
    layout->addLayout(left, 1);
    layout->addWidget(new ArrangementSwitch(workspace));
    layout->addWidget(buttonFor(present, ButtonRole::Primary), 1, Qt::AlignRight);
}

} // namespace lockstep
