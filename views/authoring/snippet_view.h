#pragma once

#include "views/editor/syntax.h"

#include <QPlainTextEdit>

namespace migrascope {

/// Highlighted text that is no file. It is read-only at first.
class SnippetView : public QPlainTextEdit {
    Q_OBJECT

public:
    explicit SnippetView(const QString &name);

    void setSyntax(const Syntax &syntax);
    /// Keeps the scroll position.
    void setCode(const QString &code);

signals:
    /// By the user.
    void edited();

protected:
    void changeEvent(QEvent *event) override;

private:
    void highlight();

    Syntax m_syntax;
    QString m_code;
    bool m_isSetting = false;
};

} // namespace migrascope
