#pragma once

#include "models/items/cell.h"
#include "views/editor/syntax.h"

#include <QPlainTextEdit>
#include <QTextBlock>

#include <functional>

namespace migrascope {

class Gutter;

/// Shows one document of code at a time: colours, line numbers, folds, the current line, brackets and matches.
class CodeView : public QPlainTextEdit {
    Q_OBJECT

public:
    /// What the gutter shows beside a line.
    struct Margin {
        QIcon icon{};
        /// A click on the icon leads to a choice.
        bool offersAction = false;
        bool hasBar = false;
        QString toolTip{};
    };

    explicit CodeView(const QString &name);

    /// Each document keeps its cursor and scroll. Null shows nothing.
    void showDocument(QTextDocument *shown);
    void setSyntax(const Syntax &syntax);
    const Syntax &syntax() const { return m_syntax; }
    /// In steps from the usual size.
    void setZoom(int steps);
    /// In order.
    void setMatches(const QList<TextRange> &matches);

    /// Puts the cursor at `begin`, and as much of the text up to `end` in sight as fits.
    void showRange(int begin, int end);

    void toggleFold(const QTextBlock &line);
    void foldAtCursor();
    void unfoldAtCursor();
    void setAllFolded(bool areFolded);
    void goToMatchingBracket();

    /// Calls `visit` with each line in sight, and its area in the viewport.
    void forEachVisibleBlock(const std::function<void(const QTextBlock &, const QRect &)> &visit) const;
    /// The position of the character under a point of the viewport, or -1.
    int characterAt(const QPoint &point) const;
    QTextCursor cursorOver(int begin, int end) const;
    virtual Margin marginOf(const QTextBlock &) const { return {}; }

signals:
    void documentShown();
    void marginClicked(const QTextBlock &line);
    void zoomRequested(int steps);

protected:
    /// More to draw on the text between two positions.
    virtual QList<QTextEdit::ExtraSelection> decorationsIn(int, int) const { return {}; }
    /// Shows what marginOf() and decorationsIn() now give.
    void decorate();

    void paintEvent(QPaintEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;
    void changeEvent(QEvent *event) override;
    void wheelEvent(QWheelEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;

private:
    struct Viewpoint {
        QTextCursor cursor{};
        QPoint scroll{};
    };

    std::pair<int, int> rangeInSight() const;
    int bracketAtCursor() const;
    /// What stands at the end of a folded line for the text that it hides.
    std::pair<QRect, QString> foldBadgeOf(const QTextBlock &line) const;
    void paintFoldBadges();
    void adoptFont();
    void placeGutter();
    void followCursor();
    void leaveFolds();
    void unfoldChanged(int position, int removed, int added);

    Gutter *m_gutter;
    QTextDocument *m_blank;
    Syntax m_syntax;
    QHash<const QObject *, Viewpoint> m_viewpoints;
    QMetaObject::Connection m_watchOnText;
    QList<TextRange> m_matches;
    std::pair<int, int> m_decorated;
    int m_lineCount = 1;
    int m_wheelAngle = 0;
};

} // namespace migrascope
