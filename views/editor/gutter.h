#pragma once

#include <QTextBlock>
#include <QWidget>

namespace migrascope {

class CodeView;

/// The margin of a view: each line's mark, its number, its fold, and a bar along the marked lines.
class Gutter : public QWidget {
    Q_OBJECT

public:
    explicit Gutter(CodeView &view);

    QSize sizeHint() const override;

protected:
    bool event(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void mouseReleaseEvent(QMouseEvent *) override { m_draggedFrom = -1; }
    void mouseMoveEvent(QMouseEvent *event) override;

private:
    QTextBlock blockAt(int y) const;
    int foldColumn() const;
    void paintLine(QPainter &painter, const QTextBlock &line, const QRect &area) const;
    void selectLinesTo(const QTextBlock &line);

    CodeView &m_view;
    /// The number of the line on which a drag began, or -1.
    int m_draggedFrom = -1;
};

} // namespace migrascope
