#pragma once

#include "core/study/Experiments.h"

#include <QMenu>

#include <memory>

namespace lockstep {

class CollectionWindow;
class Document;
class ExperimentWindow;
class Project;

/// The menu of comparisons and experiments. It owns their windows, which are made when first wanted.
class Studies : public QMenu {
    Q_OBJECT

public:
    Studies(const Document &document, QWidget *window);
    ~Studies() override;

    CollectionWindow &collection();
    ExperimentWindow &experiment(Experiment experiment);
    void closeAll();

signals:
    void pairOpened(const lockstep::Project &project);

private:
    const Document &m_document;
    std::unique_ptr<CollectionWindow> m_collection;
    std::array<std::unique_ptr<ExperimentWindow>, Experiments.size()> m_experiments;
};

} // namespace lockstep
