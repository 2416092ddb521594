#pragma once

#include "views/widgets/flat_button.h"

#include <QBoxLayout>
#include <QLineEdit>
#include <QSplitter>

namespace migrascope {

/// A line edit for a search. Escape clears it, and Down moves on to what it filters.
class FilterEdit : public QLineEdit {
    Q_OBJECT

public:
    FilterEdit(const QString &name, QWidget *results);

    void activate();

protected:
    void keyPressEvent(QKeyEvent *event) override;
    void paintEvent(QPaintEvent *event) override;

private:
    QWidget *m_results;
};

/// A row of controls with a hairline below it.
class Bar : public QWidget {
    Q_OBJECT

public:
    Bar();

    QHBoxLayout *row() const { return m_row; }

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    QHBoxLayout *m_row;
};

/// Its handles are hairlines, and its parts cannot be dragged out of sight.
class Splitter : public QSplitter {
    Q_OBJECT

public:
    Splitter(Qt::Orientation orientation, const QList<QWidget *> &parts);

protected:
    QSplitterHandle *createHandle() override;
};

/// Stacks the parts in `parent` with no space between them. The last takes the spare height.
QVBoxLayout *stack(QWidget *parent, const QList<QWidget *> &parts);

/// Says in the middle of an empty area what to do.
void paintEmptyText(QWidget *area, const QString &text);

} // namespace migrascope
