#pragma once

#include "models/schema/dialect.h"

#include <QPlainTextEdit>

namespace migrascope {

/// Highlighted text that is no file. It is read-only at first.
class CodeView : public QPlainTextEdit {
    Q_OBJECT

public:
    explicit CodeView(const QString &name);

    /// `extension` is that of a file in the language, or empty for plain text.
    void setLanguage(const QString &extension, std::optional<Dialect> dialect = {});
    /// Keeps the scroll position.
    void setCode(const QString &code);

signals:
    /// By the user.
    void edited();

protected:
    void changeEvent(QEvent *event) override;

private:
    void highlight();

    QString m_extension;
    std::optional<Dialect> m_dialect;
    QString m_code;
    bool m_isSetting = false;
};

} // namespace migrascope
