#include "ui/shell/ScenePreview.h"

#include "ui/panels/SceneSlide.h"

#include "ui/style/Theme.h"

#include <QPainter>

namespace lockstep {

ScenePreview::Showing::Showing(const Project &project, QWidget *parent)
    : director(project), slide(std::make_unique<SceneSlide>(director, parent))
{
}

ScenePreview::Showing::~Showing() = default;

ScenePreview::ScenePreview()
{
    setAccessibleName(tr("Preview"));
    setMinimumSize(480, 270);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void ScenePreview::present(const Project &project, const QString &key)
{
    m_coming = std::make_unique<Showing>(project, this);
    m_coming->slide->setGeometry(frame());
    connect(&m_coming->director, &Director::changed, m_coming->slide.get(), [this, showing = m_coming.get(), key] {
        if (showing == m_coming.get())
            showWhenReady(key);
    });
    m_words = tr("Solving…");
    update();
}

void ScenePreview::showWhenReady(const QString &key)
{
    Director &director = m_coming->director;
    if (!director.isReady() && !director.bench().timeline.hasFailed())
        return;
    const std::vector<Scene> &scenes = director.scenes();
    int index = static_cast<int>(scenes.size()) - 1;
    index -= scenes[index].isSolution && key != "answer" && key != "solution" ? 1 : 0;
    index -= key == "ask" && index > 0 && scenes[index - 1].isQuestion ? 1 : 0;
    if (director.isReady() && director.index() != index) {
        director.goTo(index);
        return;
    }
    m_shown = std::move(m_coming);
    if (key == "hint")
        m_shown->slide->showHint();
    m_shown->slide->show();
    const bool isSolution = director.scene().isSolution;
    emit doubted(director.meetsGoal() != !isSolution ? QString()
                     : isSolution ? tr("The answer does not reach the goal. Say where its sliders are.")
                                  : tr("The goal is reached before they do anything."));
}

void ScenePreview::explain(const QString &words)
{
    m_shown.reset();
    m_coming.reset();
    m_words = words;
    emit doubted({});
    update();
}

QRect ScenePreview::frame() const
{
    return {QPoint(1, 1), QSize(16, 9).scaled(size() - QSize(2, 2), Qt::KeepAspectRatio)};
}

void ScenePreview::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    painter.fillRect(frame() + QMargins(1, 1, 1, 1), theme::outline());
    painter.fillRect(frame(), theme::paper());
    painter.setPen(theme::mutedInk());
    painter.drawText(frame() - (QMargins() + 4 * theme::Margin), Qt::AlignCenter | Qt::TextWordWrap, m_words);
}

void ScenePreview::resizeEvent(QResizeEvent * /*event*/)
{
    for (const Showing *showing : {m_shown.get(), m_coming.get()})
        if (showing)
            showing->slide->setGeometry(frame());
}

} // namespace lockstep
