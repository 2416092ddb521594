#include "views/source/source_pane.h"

#include "models/items/captions.h"
#include "models/source/tr.h"
#include "views/widgets/controls.h"

#include <QDir>
#include <QMenu>
#include <QToolTip>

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

SourcePane::SourcePane(const QString &title, Navigator &navigator, Drafts &drafts)
    : m_drafts(drafts),
      m_title(new ElidedLabel(ElidedLabel::Style::Strong, title)),
      m_tabs(new FlatTabBar(FlatTabBar::Look::Underline, tr("Files: %1").arg(title))),
      m_encoding(new ElidedLabel(ElidedLabel::Style::Muted)),
      m_readOnly(new Banner),
      m_editor(new SourceEditor(tr("Source: %1").arg(title), drafts)),
      m_explainer(new Explainer(*m_editor, navigator)),
      m_completer(new Completer(*m_editor)),
      m_fixer(new Fixer(navigator, drafts, this))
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

    connect(m_tabs, &QTabBar::currentChanged, this, [this] {
        loadCurrentFile();
        emit fileChosen();
    });
    connect(&drafts, &Drafts::changed, this, &SourcePane::nameTabs);
    connect(m_editor, &CodeView::marginClicked, this, &SourcePane::clickMargin);
}

int SourcePane::indexOf(const QString &path) const
{
    const auto found = std::ranges::find(m_files, path, [](const SourceFilePtr &file) { return file->path(); });
    return found == m_files.end() ? -1 : static_cast<int>(found - m_files.begin());
}

void SourcePane::setFiles(const SourceEditor::Context &context, const QList<SourceFilePtr> &files, bool isReload,
                          const QString &emptyText)
{
    const QString path = m_editor->file() ? m_editor->file()->path() : QString();
    const Draft *draft = m_editor->draft();
    const bool stays = isReload && draft && (draft->isModified() || indexOf(path) >= m_ownFileCount);
    m_context = context;
    m_files = files;
    m_ownFileCount = files.size();
    m_emptyText = emptyText;
    if (stays && !hasFile(path)) {
        const QList<Problem> problems = context.outline->problemsInFile(path);
        m_files << (problems.isEmpty() ? draft->current() : problems.first().diagnostic->span.file);
    }
    listFiles(std::max(indexOf(path), 0));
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
    m_editor->setFile(file, m_context);
    const Draft *draft = m_editor->draft();
    const QString reason = draft ? draft->readOnlyReason() : QString();
    m_readOnly->setNotice(reason.isEmpty()
                              ? std::optional<Notice>()
                              : Notice{Symbol::Note, tr("This file cannot be edited here. %1").arg(reason)});
    if (!file || draft)
        m_editor->setEmptyText(file ? QString() : m_emptyText);
    else if (!file->readError().isEmpty())
        m_editor->setEmptyText(tr("This file cannot be read: %1.").arg(file->readError()));
    else
        m_editor->setEmptyText(tr("There is no text to show for \"%1\".").arg(file->fileName()));
}

void SourcePane::clickMargin(const QTextBlock &line)
{
    const int start = m_editor->marks().on(line).front().range.selectionStart();
    m_editor->setTextCursor(m_editor->cursorOver(start, start));
    if (m_editor->marginOf(line).offersAction)
        offerFixes();
    else
        m_explainer->explainAtCursor();
}

int SourcePane::addFixes(QMenu &menu)
{
    const QTextCursor cursor = m_editor->textCursor();
    return m_fixer->addFixes(menu, m_editor->marks().nearest(cursor.block(), cursor.position()));
}

void SourcePane::offerFixes()
{
    m_drafts.whenCaughtUp(this, [this, asked = m_editor->textCursor().position(), draft = m_editor->draft()] {
        // A menu must not spring up under the fingers of someone who has typed on.
        if (!isVisible() || m_editor->draft() != draft || m_editor->textCursor().position() != asked)
            return;
        auto *menu = new QMenu(this);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        m_editor->ensureCursorVisible();
        const QPoint place = m_editor->viewport()->mapToGlobal(m_editor->cursorRect().bottomLeft());
        if (addFixes(*menu) == 0) {
            // An empty menu would swallow the next keys.
            delete menu;
            QToolTip::showText(place, tr("No quick fix for this line"), m_editor);
            return;
        }
        menu->popup(place);
        menu->setActiveAction(menu->actions().first());
    });
}

} // namespace migrascope
