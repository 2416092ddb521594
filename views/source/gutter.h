#pragma once

#include <QWidget>

class QTextBlock;

namespace migrascope {

class SourceEditor;

/// The margin of an editor: the gravest problem of each line, its number, and a bar along the marked lines.
class Gutter : public QWidget {
    Q_OBJECT

public:
    explicit Gutter(SourceEditor &editor);

    QSize sizeHint() const override;

protected:
    bool event(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;

private:
    QTextBlock blockAt(int y) const;

    SourceEditor &m_editor;
};

} // namespace migrascope
