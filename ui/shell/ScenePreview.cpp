#include "ui/shell/ScenePreview.h"

#include "ui/panels/SceneSlide.h"

#include "ui/style/Theme.h"

#include <QPainter>

namespace lockstep {

ScenePreview::Showing::Showing(const Project &project, const Scene &scene, QWidget *parent)
    : director(project, Director::Medium::Stage, scene), slide(std::make_unique<SceneSlide>(director, parent))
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
    const std::vector<Scene> scenes = scenesFor(project);
    auto scene = scenes.end() - 1;
    scene -= scene->isSolution && key != "answer" && key != "solution" ? 1 : 0;
    scene -= key == "ask" && scene->isAnswer ? 1 : 0;
    m_coming = std::make_unique<Showing>(project, *scene, this);
    m_coming->slide->setGeometry(frame());
    connect(&m_coming->director, &Director::changed, m_coming->slide.get(), [this, showing = m_coming.get(), key] {
        if (showing != m_coming.get()
            || !(showing->director.isReady() || showing->director.bench().timeline.hasFailed()))
            return;
        m_shown = std::move(m_coming);
        if (key == "hint")
            m_shown->slide->showHint();
        m_shown->slide->show();
    });
    m_words = tr("Solving…");
    update();
}

void ScenePreview::explain(const QString &words)
{
    m_shown.reset();
    m_coming.reset();
    m_words = words;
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
