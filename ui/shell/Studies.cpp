#include "ui/shell/Studies.h"

#include "ui/studies/CollectionWindow.h"
#include "ui/studies/ExperimentCharts.h"
#include "ui/studies/ExperimentWindow.h"

namespace lockstep {

Studies::Studies(const Document &document, QWidget *window) : QMenu(tr("S&tudy"), window), m_document(document)
{
    addAction(tr("&Compare a Collection…"), this, [this] { collection().present(); });
    QMenu *studies = addMenu(tr("The &Paper's Studies"));
    for (const Experiment which : Experiments)
        studies->addAction(titleOf(which) + u'…', this, [this, which] { experiment(which).present(); });
}

Studies::~Studies() = default;

CollectionWindow &Studies::collection()
{
    if (!m_collection) {
        m_collection = std::make_unique<CollectionWindow>();
        connect(m_collection.get(), &CollectionWindow::pairOpened, this, &Studies::pairOpened);
    }
    return *m_collection;
}

ExperimentWindow &Studies::experiment(Experiment experiment)
{
    std::unique_ptr<ExperimentWindow> &window = m_experiments[static_cast<int>(experiment)];
    if (!window)
        window = std::make_unique<ExperimentWindow>(experiment, m_document);
    return *window;
}

void Studies::closeAll()
{
    m_collection.reset();
    m_experiments = {};
}

} // namespace lockstep
