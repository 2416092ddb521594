#include "views/welcome/welcome_page.h"

#include "models/items/folder_rows.h"
#include "models/items/workspace_loader.h"
#include "views/theme/colors.h"
#include "views/theme/icons.h"
#include "views/widgets/cell_layout.h"
#include "views/widgets/plain_text.h"

#include <QAction>
#include <QBoxLayout>
#include <QPushButton>

namespace migrascope {

namespace {

constexpr int logoSide = 64;
constexpr int welcomeWidth = 780;
constexpr int listedRows = 9;

} // namespace

WelcomePage::WelcomePage(const QList<QAction *> &openActions, const Formats &formats, const QString &examplesFolder)
{
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);

    auto *column = new QWidget;
    column->setMaximumWidth(welcomeWidth);
    auto *parts = new QVBoxLayout(column);
    parts->setSpacing(28);
    parts->addStretch(2);
    parts->addLayout(createIntroduction(openActions));

    m_recent = createList(tr("Recent"), tr("The folders that you open will be listed here."));
    m_examples = createList(tr("Examples"), tr("The examples are not installed."));
    if (!examplesFolder.isEmpty())
        listExamples(formats, examplesFolder);
    auto *lists = new QHBoxLayout;
    lists->setSpacing(32);
    lists->addWidget(m_recent, 3);
    lists->addWidget(m_examples, 2);
    parts->addLayout(lists);
    if (!examplesFolder.isEmpty())
        parts->addLayout(createSampleOffer());
    parts->addStretch(2);

    auto *centre = new QHBoxLayout(this);
    centre->addStretch(1);
    centre->addWidget(column, 100);
    centre->addStretch(1);
}

QLayout *WelcomePage::createIntroduction(const QList<QAction *> &openActions)
{
    auto *logo = new QLabel;
    logo->setPixmap(iconNamed(QStringLiteral("migrascope")).pixmap({logoSide, logoSide}, devicePixelRatioF()));
    QLabel *name = plainLabel(tr("Migrascope"));
    name->setFont(strongFont(font(), 2.4));

    auto *buttons = new QHBoxLayout;
    buttons->setSpacing(8);
    for (QAction *action : openActions) {
        auto *button = new QPushButton(action->icon(), u' ' + action->iconText() + u'…');
        button->setAccessibleName(action->iconText());
        button->setMinimumSize(button->sizeHint() + QSize(20, 8));
        button->setAutoDefault(true);
        connect(button, &QPushButton::clicked, action, &QAction::trigger);
        buttons->addWidget(button);
        if (!focusProxy())
            setFocusProxy(button);
    }
    buttons->addSpacing(4);
    buttons->addWidget(new ElidedLabel(ElidedLabel::Style::Muted, tr("or drop a folder here")), 1);

    auto *words = new QVBoxLayout;
    words->setSpacing(5);
    words->addWidget(name);
    words->addWidget(
        plainLabel(tr("Write migrations, and see what each changes and what is wrong with it before it runs.")));
    words->addWidget(new ElidedLabel(
        ElidedLabel::Style::Muted,
        tr("Open a repository, and its golang-migrate, Hasura, rorm, Revisium and Depot histories are found.")));
    words->addSpacing(14);
    words->addLayout(buttons);

    auto *introduction = new QHBoxLayout;
    introduction->setSpacing(20);
    introduction->addWidget(logo, 0, Qt::AlignTop);
    introduction->addLayout(words, 1);
    return introduction;
}

QLayout *WelcomePage::createSampleOffer()
{
    auto *button = new QPushButton(iconNamed(QStringLiteral("dry-run")), u' ' + tr("Try the Sample Database"));
    button->setAccessibleName(tr("Try a dry run on the sample database"));
    button->setMinimumSize(button->sizeHint() + QSize(20, 8));
    button->setAutoDefault(true);
    connect(button, &QPushButton::clicked, this, &WelcomePage::sampleRequested);

    auto *offer = new QHBoxLayout;
    offer->setSpacing(12);
    offer->addWidget(button);
    offer->addWidget(
        new ElidedLabel(ElidedLabel::Style::Muted,
                        tr("Rehearse pending migrations on a small SQLite database, and see one fail on its rows.")),
        1);
    return offer;
}

RowView *WelcomePage::createList(const QString &title, const QString &emptyText)
{
    auto *list = new RowView(title, {title}, {RowView::Column()});
    list->setRootIsDecorated(false);
    list->setHeaderHidden(false);
    list->setContextMenuPolicy(Qt::NoContextMenu);
    list->setEmptyText(emptyText);
    list->setFixedHeight(listedRows * CellLayout::singleLineHeight(font()) + 2);
    connect(list, &RowView::followed, this, [this](const Row &row) { emit openRequested(row.link.span.path()); });
    return list;
}

void WelcomePage::listExamples(const Formats &formats, const QString &folder)
{
    auto *loader = new WorkspaceLoader(formats, this);
    connect(loader, &WorkspaceLoader::loaded, this, [this, folder](const LoadRequest &, const Outlines &examples) {
        m_examples->setRows(exampleRows(folder, examples));
    });
    connect(loader, &WorkspaceLoader::failed, this,
            [this](const LoadRequest &, const QString &message) { m_examples->setEmptyText(message); });
    m_examples->setEmptyText({});
    loader->start({{folder}});
}

void WelcomePage::setRecentPaths(const QStringList &paths)
{
    m_recent->setRows(recentRows(paths));
}

} // namespace migrascope
