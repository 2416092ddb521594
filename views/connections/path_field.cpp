#include "views/connections/path_field.h"

#include "views/theme/icons.h"
#include "views/widgets/flat_button.h"

#include <QBoxLayout>
#include <QDir>
#include <QFileDialog>

namespace migrascope {

PathField::PathField(const QString &name, const QString &placeholder, const QString &filter) : m_edit(new QLineEdit)
{
    m_edit->setAccessibleName(name);
    m_edit->setPlaceholderText(placeholder);
    auto *browse = new FlatButton(iconNamed(QStringLiteral("folder")), tr("%1: choose a file").arg(name));
    auto *row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(4);
    row->addWidget(m_edit, 1);
    row->addWidget(browse);
    setFocusProxy(m_edit);

    connect(m_edit, &QLineEdit::textEdited, this, &PathField::edited);
    connect(browse, &QToolButton::clicked, this, [this, name, filter] {
        const QString start = QFileInfo::exists(path()) ? path() : QString();
        const QString chosen = QFileDialog::getOpenFileName(this, name, start, filter + tr(";;All files (*)"));
        if (chosen.isEmpty())
            return;
        m_edit->setText(chosen);
        emit edited();
    });
}

QString PathField::path() const
{
    QString text = m_edit->text().trimmed();
    if (text.startsWith(u"~/"))
        text.replace(0, 1, QDir::homePath());
    // libpq's word for the system's own certificates.
    return text.isEmpty() || text == u"system" ? text : QFileInfo(text).absoluteFilePath();
}

} // namespace migrascope
