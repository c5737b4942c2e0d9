#pragma once

#include "ui/document/Document.h"
#include "ui/session/Categories.h"

class QMenu;

namespace lockstep {

/// The attribute that colours the states in every diagram: the first category, until the user chooses.
class Colouring : public QObject {
    Q_OBJECT

public:
    explicit Colouring(const Document &document);

    const Categories &of(Side side) const { return m_categories[static_cast<int>(side)]; }
    /// Adds a submenu, which shows only while there is something to choose.
    void offerIn(QMenu *menu);

signals:
    void changed();

private:
    void refresh();

    const Document &m_document;
    std::optional<std::string> m_chosen; ///< An empty name is no colours.
    std::string m_shown;
    std::vector<AttributeColumn> m_offered;
    std::array<Categories, 2> m_categories;
};

} // namespace lockstep
