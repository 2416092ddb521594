#include "views/authoring/new_history_dialog.h"

#include "models/source/saving.h"

#include <QComboBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>

namespace migrascope {
namespace {

EditResult planHistory(const Format &format, const QString &folder, const QString &name, std::optional<Dialect> dialect)
{
    if (folder.isEmpty())
        return tl::make_unexpected(NewHistoryDialog::tr("Give the whole path of a folder, which need not exist yet"));
    if (const QFileInfo place(folder); place.exists() && !place.isDir())
        return tl::make_unexpected(NewHistoryDialog::tr("%1 is a file, not a folder").arg(place.fileName()));
    return format.newHistory(folder, name, dialect).and_then([&](const Edit &edit) -> EditResult {
        for (const Edit::NewFile &file : edit.newFiles) {
            if (QFileInfo::exists(file.path))
                return tl::make_unexpected(
                    NewHistoryDialog::tr("%1 is already there").arg(QDir(folder).relativeFilePath(file.path)));
        }
        return edit;
    });
}

} // namespace

NewHistoryDialog::NewHistoryDialog(Formats formats, const QString &folder, QWidget *parent)
    : CreationDialog(tr("New History"), parent),
      m_formats(std::move(formats)),
      m_format(new QComboBox),
      m_folder(new QLineEdit(QDir::toNativeSeparators(folder))),
      m_engine(new QComboBox),
      m_name(new QLineEdit(QStringLiteral("initial")))
{
    std::ranges::sort(m_formats, {}, [](const auto &format) { return format->name().toLower(); });
    for (const auto &format : m_formats)
        m_format->addItem(format->name());

    m_format->setAccessibleName(tr("Format"));
    m_folder->setAccessibleName(tr("Folder"));
    m_engine->setAccessibleName(tr("Engine"));
    m_name->setAccessibleName(tr("First migration"));
    fields()->addRow(tr("F&ormat:"), m_format);
    fields()->addRow(tr("&Folder:"), createFolderField());
    fields()->addRow(tr("&Engine:"), m_engine);
    fields()->addRow(tr("First &migration:"), m_name);
    m_format->setFocus();

    connect(m_format, &QComboBox::currentIndexChanged, this, &NewHistoryDialog::showEngines);
    connect(m_engine, &QComboBox::activated, this, &NewHistoryDialog::plan);
    for (const QLineEdit *edit : {m_folder, m_name})
        connect(edit, &QLineEdit::textChanged, this, &NewHistoryDialog::plan);
    showEngines();
}

QWidget *NewHistoryDialog::createFolderField()
{
    auto *browse = new QPushButton(tr("&Browse…"));
    browse->setAutoDefault(false);
    connect(browse, &QPushButton::clicked, this, &NewHistoryDialog::chooseFolder);
    auto *field = new QWidget(this);
    auto *row = new QHBoxLayout(field);
    row->setContentsMargins({});
    row->addWidget(m_folder, 1);
    row->addWidget(browse);
    field->setFocusProxy(m_folder);
    return field;
}

void NewHistoryDialog::chooseFolder()
{
    const QString path = QFileDialog::getExistingDirectory(this, tr("Folder for the History"), folder());
    if (!path.isEmpty())
        m_folder->setText(QDir::toNativeSeparators(path));
}

void NewHistoryDialog::showEngines()
{
    const QString chosen = m_engine->currentText();
    m_engine->clear();
    for (const Dialect dialect : m_formats.at(m_format->currentIndex())->dialects())
        m_engine->addItem(dialectName(dialect), dialectId(dialect));
    m_engine->setEnabled(m_engine->count() > 0);
    if (m_engine->count() == 0)
        m_engine->addItem(tr("Nothing to choose in this format"));
    m_engine->setCurrentText(chosen);
    plan();
}

QString NewHistoryDialog::folder() const
{
    QString path = QDir::fromNativeSeparators(m_folder->text().trimmed());
    if (path == u"~" || path.startsWith(u"~/"))
        path.replace(0, 1, QDir::homePath());
    return QDir::isAbsolutePath(path) ? QDir::cleanPath(path) : QString();
}

void NewHistoryDialog::plan()
{
    expectPlan();
    const QString place = folder();
    const QString name = m_name->text().trimmed();
    const auto work = [=, format = m_formats.at(m_format->currentIndex()),
                       dialect = dialectFromId(m_engine->currentData().toString())] {
        return planHistory(*format, place, name, dialect);
    };
    m_job.run(work, [=, this](const EditResult &edit) { showPlan(edit, place, place.isEmpty() || name.isEmpty()); });
}

tl::expected<void, QString> NewHistoryDialog::create(const Edit &edit)
{
    auto saved = commit(edit);
    if (saved) {
        // Opening may ask about unsaved work.
        hide();
        emit created(folder());
    }
    return saved;
}

} // namespace migrascope
