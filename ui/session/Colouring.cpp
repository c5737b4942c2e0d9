#include "ui/session/Colouring.h"

#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include <QMenu>

namespace lockstep {

Colouring::Colouring(const Document &document) : m_document(document)
{
    connect(&document, &Document::changed, this, [this](const Changes &changes) {
        if (changes.isNewProject)
            m_chosen.reset();
        if (changes.chain(Side::X) || changes.chain(Side::Y))
            refresh();
    });
}

void Colouring::offerIn(QMenu *menu)
{
    QMenu *choices = menu->addMenu(tr("Co&lour By"));
    choices->menuAction()->setVisible(false);
    connect(menu, &QMenu::aboutToShow, this, [this, choices] {
        choices->clear();
        choices->menuAction()->setVisible(!m_offered.empty());
        const auto add = [&](const QString &label, const std::string &name) {
            addTickedAction(choices, label, name == m_shown, [this, name] {
                m_chosen = name;
                refresh();
            });
        };
        add(tr("Nothing"), {});
        for (const AttributeColumn &column : m_offered)
            add(toQt(column.name), column.name);
    });
}

void Colouring::refresh()
{
    const Project &project = m_document.project();
    m_offered = attributesToColourBy(project);
    m_shown = m_chosen.value_or(m_offered.empty() || m_offered.front().isNumeric ? "" : m_offered.front().name);
    const std::array categories{Categories::of(project, Side::X, m_shown), Categories::of(project, Side::Y, m_shown)};
    if (std::exchange(m_categories, categories) != categories)
        emit changed();
}

} // namespace lockstep
