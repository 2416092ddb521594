#pragma once

#include "views/editor/styler.h"

#include <QDeadlineTimer>
#include <QTextBlock>
#include <QTextCursor>
#include <QTimer>

namespace migrascope {

/// Keeps one document styled. It works in short turns, so a large file is styled while it is already in use.
class Highlighter : public QObject {
    Q_OBJECT

public:
    /// The document owns it.
    static Highlighter &of(QTextDocument &document);

    void configure(const Syntax &syntax, const QPalette &palette);
    /// Styles all that is left, at once.
    void finish();

private:
    explicit Highlighter(QTextDocument &document);

    void restyle(int begin, int end);
    void work(QDeadlineTimer deadline);
    /// Gives false if the line was up to date.
    bool styleLine(QTextBlock &block);

    QTextDocument &m_document;
    Syntax m_syntax;
    QPalette m_palette;
    std::unique_ptr<Styler> m_styler;
    /// Selects the lines that may be out of date. Null if there are none.
    QTextCursor m_pending;
    QTimer m_nextTurn;
};

// A line that is not styled yet has neither.
QList<int> regionsOf(const QTextBlock &block);
bool isInProse(const QTextBlock &block, int column);

} // namespace migrascope
