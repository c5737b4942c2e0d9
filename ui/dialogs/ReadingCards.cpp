#include "ui/dialogs/ReadingCards.h"

#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include <QButtonGroup>
#include <QHBoxLayout>
#include <QLabel>
#include <QRadioButton>

namespace lockstep {
namespace {

constexpr int MostCards = 3;

/// A rule for dead ends is said in words. Flags name the columns, so otherwise they say it best.
QString titleOfReading(const ReadRemedy &reading)
{
    QString title = toQt(reading.flags);
    title.replace("--dead-ends absorb", ReadingCards::tr("(a state with no way out stays)"))
        .replace("--dead-ends restart", ReadingCards::tr("(a state with no way out restarts anywhere)"))
        .replace("--dead-ends drop", ReadingCards::tr("(a state with no way out is dropped)"))
        .remove(" after the path")
        .remove("--");
    return title.startsWith('(') ? title.mid(1).chopped(1) : title;
}

} // namespace

ReadingCards::ReadingCards()
{
    auto *row = new QHBoxLayout(this);
    row->setContentsMargins({});
    auto *group = new QButtonGroup(this);
    for (int place = 0; place < MostCards; ++place) {
        auto *card = new QFrame;
        card->setFrameShape(QFrame::StyledPanel);
        card->setBackgroundRole(QPalette::Base);
        card->setAutoFillBackground(true);
        card->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        auto *choice = described(new QRadioButton, tr("Reading %1").arg(place + 1), tr("Read the file in this way"));
        auto *layout = new QVBoxLayout(card);
        layout->addWidget(choice);
        layout->addWidget(plainLabel(), 1, Qt::AlignTop);
        group->addButton(choice, place);
        row->addWidget(card, 1);
    }
    connect(group, &QButtonGroup::idClicked, this,
            [this](int place) { emit chosen(ReadOptions(m_readings[place].options)); });
    hide();
}

void ReadingCards::present(const std::vector<ReadRemedy> &readings)
{
    m_readings = readings;
    for (int place = 0; place < MostCards; ++place) {
        QWidget *const card = layout()->itemAt(place)->widget();
        card->setVisible(place < std::ssize(readings));
        if (place >= std::ssize(readings))
            continue;
        card->findChild<QRadioButton *>()->setText(titleOfReading(readings[place]).replace('&', "&&"));
        card->findChild<QLabel *>()->setText(
            toQt(readings[place].purpose + (readings[place].purpose.empty() ? "" : ": ") + readings[place].outcome));
    }
    setVisible(!readings.empty());
}

void ReadingCards::mark(const ReadOptions &options)
{
    auto *const group = findChild<QButtonGroup *>();
    group->setExclusive(false); // so that none can be marked
    for (int place = 0; place < MostCards; ++place)
        group->button(place)->setChecked(place < std::ssize(m_readings)
                                         && wordsOf(m_readings[place].options) == wordsOf(options));
    group->setExclusive(true);
}

} // namespace lockstep
