#include "ui/dialogs/ReadingCards.h"

#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include <QButtonGroup>
#include <QHBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QPainterPath>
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

/// A state that leads to one with no way out, and in colour what the rule does about it.
QPixmap pictureOf(DeadEnds rule, const QWidget &card)
{
    const double unit = card.fontMetrics().height() / 16.0;
    QPixmap picture(QSizeF(84 * unit, 40 * unit).toSize() * card.devicePixelRatioF());
    picture.setDevicePixelRatio(card.devicePixelRatioF());
    picture.fill(Qt::transparent);
    QPainter painter(&picture);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.scale(unit, unit);
    const auto drawArrow = [&painter](QPointF from, QPointF first, QPointF second, QPointF to) {
        QPainterPath path(from);
        path.cubicTo(first, second, to);
        for (const double turn : {155, -155}) {
            path.moveTo(to);
            path.lineTo(to + QLineF::fromPolar(6, QLineF(second, to).angle() + turn).p2());
        }
        painter.drawPath(path);
    };
    painter.setPen(QPen(theme::mutedInk(), 1.5));
    painter.drawEllipse(QPointF(10, 26), 8, 8);
    painter.drawEllipse(QPointF(52, 26), 8, 8);
    drawArrow({19, 26}, {25, 26}, {35, 26}, {43, 26});
    painter.setPen(QPen(theme::pairColour(), 2));
    if (rule == DeadEnds::Drop)
        painter.drawLines({QLineF(42, 16, 62, 36), QLineF(42, 36, 62, 16)});
    else
        drawArrow({58, 19}, {86, 2}, {86, 44}, {61, 31});
    if (rule == DeadEnds::Restart)
        drawArrow({48, 17}, {42, 2}, {20, 2}, {14, 17});
    return picture;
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
        auto *outcome = new QHBoxLayout;
        outcome->addWidget(m_pictures.emplace_back(new QLabel), 0, Qt::AlignTop);
        outcome->addWidget(m_outcomes.emplace_back(plainLabel()), 1, Qt::AlignTop);
        layout->addLayout(outcome, 1);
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
        m_pictures[place]->setVisible(readings[place].flags.find("--dead-ends") != std::string::npos);
        m_pictures[place]->setPixmap(pictureOf(readings[place].options.deadEnds, *card));
        m_outcomes[place]->setText(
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
