#pragma once

#include "tests/views/user.h"
#include "views/editor/highlighter.h"

#include <QSettings>
#include <QTest>

namespace migrascope::testing {

/// An editor alone, on one file. In the texts of its tests, `|` is the cursor and `^` the other end of a selection.
class LoneEditor {
public:
    LoneEditor(const QString &fileName, QString marked, std::optional<Dialect> dialect = {})
    {
        const int position = static_cast<int>(QString(marked).remove(u'^').indexOf(u'|'));
        const int anchor = static_cast<int>(QString(marked).remove(u'|').indexOf(u'^'));
        editor.setFile(SourceFile::fromBytes(fileName, marked.remove(u'|').remove(u'^').toUtf8()), {});
        editor.setSyntax(Syntax::of(fileName, dialect));
        Highlighter::of(*editor.document()).finish();
        editor.setTextCursor(editor.cursorOver(anchor < 0 ? position : anchor, position));
        editor.resize(600, 400);
        editor.show();
    }

    /// A line feed is Enter, a tab is Tab and `\b` is Backspace.
    void type(const QString &keys)
    {
        for (const QChar key : keys) {
            if (key == u'\n')
                QTest::keyClick(&editor, Qt::Key_Return);
            else
                QTest::keyClicks(&editor, key);
            Highlighter::of(*editor.document()).finish();
        }
    }

    QString saved() const { return QString::fromUtf8(editor.draft()->current()->text()); }

    QString marked() const
    {
        const QTextCursor cursor = editor.textCursor();
        QString text = saved().insert(cursor.position(), u'|');
        return cursor.hasSelection()
                   ? text.insert(cursor.anchor() + static_cast<int>(cursor.anchor() > cursor.position()), u'^')
                   : text;
    }

    Drafts drafts;
    SourceEditor editor{QString(), drafts};
};

/// A user with the cursor in the up of one migration.
class Writer : public User {
public:
    Writer(const Project &project, const QString &migration, bool forgetsSettings = true)
        : User(formatsAfterClearing(forgetsSettings))
    {
        open(project.path(), migration);
        press(Qt::CTRL | Qt::Key_2);
        up().setFocus();
        waitForLoad();
    }

    SourceEditor &up() { return part<SourceEditor>("Source: Up"); }
    SourceEditor &down() { return part<SourceEditor>("Source: Down"); }
    QByteArray text() { return up().draft()->current()->text(); }

    /// Of the first such text in the up.
    QPoint pointOf(const QString &text)
    {
        const int position = static_cast<int>(up().toPlainText().indexOf(text));
        return up().cursorRect(up().cursorOver(position, position)).center() + QPoint(2, 0);
    }

    void clickOn(const QString &text, Qt::KeyboardModifiers modifiers = {})
    {
        QTest::mouseClick(up().viewport(), Qt::LeftButton, modifiers, pointOf(text));
        QCoreApplication::processEvents();
    }

private:
    static Formats formatsAfterClearing(bool clears)
    {
        if (clears)
            QSettings().clear();
        return allFormats();
    }
};

} // namespace migrascope::testing
