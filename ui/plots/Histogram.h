#pragma once

#include "ui/plots/Plot.h"

namespace lockstep {

/// How often each value came, with one value marked. What reaches the mark has a colour of its own.
class Histogram : public Plot {
    Q_OBJECT

public:
    struct Data {
        std::vector<double> values; ///< Infinite ones share a last bar.
        double mark = 0;
        QString markName;
        QString xTitle;
        QString yTitle;
    };

    explicit Histogram(QWidget *parent = nullptr) : Plot(parent) {}

    const Data &data() const { return m_data; }
    void setData(Data data);

protected:
    bool isEmpty() const override { return m_data.values.empty(); }
    QSize leastExportSize() const override { return {32, 20}; }
    void rebuild() override;

private:
    void addMark(double x, const QString &text, const QColor &colour, double height);

    Data m_data;
};

} // namespace lockstep
