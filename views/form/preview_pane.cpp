#include "views/form/preview_pane.h"

#include "views/authoring/snippet_view.h"
#include "views/form/trial_page.h"
#include "views/theme/icons.h"
#include "views/widgets/controls.h"
#include "views/widgets/flat_tab_bar.h"

#include <QStackedWidget>

namespace migrascope {

PreviewPane::PreviewPane()
    : m_tabs(new FlatTabBar(FlatTabBar::Look::Switch, tr("Previews"))),
      m_fold(new FlatButton({}, tr("Hide or show the preview"))),
      m_text(new SnippetView(tr("Preview"))),
      m_trial(new TrialPage),
      m_pages(new QStackedWidget)
{
    auto *bar = new Bar;
    bar->row()->setContentsMargins(8, 2, 6, 3);
    // It gives way in a narrow panel, and does not hold the panel wide.
    m_tabs->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    bar->row()->addWidget(m_tabs, 1);
    bar->row()->addWidget(m_trial->buttons());
    bar->row()->addWidget(m_fold);
    m_pages->addWidget(m_text);
    m_pages->addWidget(m_trial);
    m_pages->setMinimumHeight(40);
    stack(this, {bar, m_pages});
    setFolded(false);
    hide();

    connect(m_trial, &TrialPage::editingChanged, this, [this](bool isEditing) {
        setFolded(false);
        emit roomWanted(isEditing);
    });
    connect(m_fold, &FlatButton::clicked, this, [this] { setFolded(!m_pages->isHidden()); });
    connect(m_tabs, &QTabBar::tabBarClicked, this, [this] { setFolded(false); });
    connect(m_tabs, &QTabBar::currentChanged, this, [this](int index) {
        m_wantedTitle = m_titles.value(index);
        showCurrent();
    });
}

void PreviewPane::setForm(const Form &form)
{
    m_previews = form.previews;
    m_hasTrial = form.trial.has_value();
    QStringList titles;
    if (form.trial) {
        titles << tr("Simulated rows");
        m_trial->setTrial(*form.trial);
    }
    for (const FormPreview &preview : form.previews)
        titles << preview.title;
    if (std::exchange(m_titles, titles) != titles) {
        const QSignalBlocker blocker(m_tabs);
        m_tabs->setTitles(titles);
        m_tabs->setCurrentIndex(std::max(static_cast<int>(titles.indexOf(m_wantedTitle)), 0));
    }
    showCurrent();
    setVisible(!titles.isEmpty());
}

void PreviewPane::setStale(bool isStale)
{
    m_pages->setDisabled(isStale);
}

bool PreviewPane::isSettled() const
{
    return m_trial->isSettled();
}

void PreviewPane::showCurrent()
{
    const int index = m_tabs->currentIndex() - static_cast<int>(m_hasTrial);
    m_pages->setCurrentIndex(index < 0 ? 1 : 0);
    m_trial->buttons()->setVisible(index < 0);
    const FormPreview preview = m_previews.value(index);
    const Language other = preview.text.startsWith(u'{') ? Language::Json : Language::None;
    m_text->setSyntax({preview.dialect ? Language::Sql : other, preview.dialect});
    m_text->setCode(preview.text);
}

void PreviewPane::setFolded(bool isFolded)
{
    m_pages->setHidden(isFolded);
    m_fold->setIcon(iconNamed(isFolded ? QStringLiteral("chevron-up") : QStringLiteral("chevron-down")));
    setMaximumHeight(isFolded ? layout()->itemAt(0)->sizeHint().height() : QWIDGETSIZE_MAX);
}

} // namespace migrascope
