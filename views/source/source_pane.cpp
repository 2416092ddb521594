#include "views/source/source_pane.h"

#include "models/items/captions.h"
#include "models/source/tr.h"
#include "views/widgets/controls.h"

#include <QAction>
#include <QApplication>
#include <QClipboard>
#include <QDir>

namespace migrascope {

namespace {

/// Nothing for plain UTF-8 with LF.
QString savedFormOf(const SourceFile &file)
{
    QStringList facts;
    if (file.encoding() != Encoding::Utf8 || file.hasByteOrderMark())
        facts << (file.hasByteOrderMark() ? Tr::tr("%1 with BOM") : QStringLiteral("%1"))
                     .arg(encodingName(file.encoding()));
    if (file.text().contains("\r\n"))
        facts << QStringLiteral("CRLF");
    return facts.join(u", ");
}

} // namespace

SourcePane::SourcePane(const QString &title, Drafts &drafts)
    : m_drafts(drafts),
      m_readOnly(new Banner),
      m_title(new ElidedLabel(ElidedLabel::Style::Strong, title)),
      m_tabs(new FlatTabBar(FlatTabBar::Look::Underline, tr("Files: %1").arg(title))),
      m_encoding(new ElidedLabel(ElidedLabel::Style::Muted)),
      m_editor(new SourceEditor(tr("Source: %1").arg(title), drafts))
{
    auto *bar = new Bar;
    bar->row()->setContentsMargins(12, 0, 8, 1);
    bar->row()->setSpacing(4);
    bar->row()->addWidget(m_title);
    bar->row()->addWidget(m_tabs, 1);
    bar->row()->addWidget(m_encoding);
    bar->setFixedHeight(fontMetrics().height() + 19);
    m_title->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Preferred);
    stack(this, {bar, m_readOnly, m_editor});
    setFocusProxy(m_editor);
    setMinimumWidth(160);

    auto *copyPath = new QAction(tr("Copy &Path"), this);
    m_editor->addAction(copyPath);
    connect(copyPath, &QAction::triggered, this,
            [this] { QApplication::clipboard()->setText(QDir::toNativeSeparators(m_editor->file()->path())); });
    connect(m_tabs, &QTabBar::currentChanged, this, &SourcePane::loadCurrentFile);
    connect(&drafts, &Drafts::changed, this, &SourcePane::nameTabs);
}

int SourcePane::indexOf(const QString &path) const
{
    const auto found = std::ranges::find(m_files, path, [](const SourceFilePtr &file) { return file->path(); });
    return found == m_files.end() ? -1 : static_cast<int>(found - m_files.begin());
}

void SourcePane::setFiles(const OutlinePtr &outline, const QList<SourceFilePtr> &files, const QString &emptyText)
{
    m_outline = outline;
    m_files = files;
    m_emptyText = emptyText;
    listFiles(m_editor->file() ? std::max(indexOf(m_editor->file()->path()), 0) : 0);
}

void SourcePane::showFile(const SourceFilePtr &file)
{
    if (!hasFile(file->path()))
        m_files << file;
    listFiles(indexOf(file->path()));
}

void SourcePane::nameTabs()
{
    QStringList names;
    for (const SourceFilePtr &file : std::as_const(m_files)) {
        const Draft *draft = m_drafts.find(file->path());
        const QString name = distinctName(*file, m_files);
        names << (draft && draft->isModified() ? tr("%1 •").arg(name) : name);
    }
    const QSignalBlocker blocker(m_tabs);
    if (std::exchange(m_names, names) != names) {
        const int current = m_tabs->currentIndex();
        m_tabs->setTitles(names);
        m_tabs->setCurrentIndex(current);
    }
    for (int i = 0; i < m_files.size(); ++i)
        m_tabs->setTabToolTip(i, plainToolTip(QDir::toNativeSeparators(m_files.at(i)->path())));
}

void SourcePane::listFiles(int current)
{
    nameTabs();
    const QSignalBlocker blocker(m_tabs);
    m_tabs->setCurrentIndex(current);
    m_tabs->setFocusPolicy(m_files.size() > 1 ? Qt::TabFocus : Qt::NoFocus);
    loadCurrentFile();
}

void SourcePane::loadCurrentFile()
{
    const SourceFilePtr file = m_files.value(m_tabs->currentIndex());
    m_encoding->setText(file ? savedFormOf(*file) : QString());
    m_editor->setFile(file, file ? m_outline->problemsInFile(file->path()) : QList<Problem>());
    const QString reason = file && !file->text().isEmpty() ? m_editor->draft()->readOnlyReason() : QString();
    m_readOnly->setNotice(reason.isEmpty() ? std::optional<Notice>()
                                           : Notice{Symbol::Note, tr("This file is read-only. %1").arg(reason)});
    if (!file || !file->text().isEmpty())
        m_editor->setEmptyText(file ? QString() : m_emptyText);
    else if (!file->readError().isEmpty())
        m_editor->setEmptyText(tr("This file cannot be read: %1.").arg(file->readError()));
    else
        m_editor->setEmptyText(tr("There is no text to show for \"%1\".").arg(file->fileName()));
}

} // namespace migrascope
