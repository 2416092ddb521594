#pragma once

#include <QLineEdit>

namespace migrascope {

/// A line edit with a button that picks a file for it.
class PathField : public QWidget {
    Q_OBJECT

public:
    PathField(const QString &name, const QString &placeholder, const QString &filter);

    QLineEdit *edit() const { return m_edit; }
    /// Absolute, with `~` expanded; empty if the field is.
    QString path() const;

signals:
    /// By typing or picking.
    void edited();

private:
    QLineEdit *m_edit;
};

} // namespace migrascope
