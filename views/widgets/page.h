#pragma once

#include "models/items/navigator.h"
#include "views/widgets/banner.h"
#include "views/widgets/controls.h"
#include "views/widgets/export.h"
#include "views/widgets/plain_text.h"

namespace migrascope {

/// A tab of the window. It follows the selection, but does the work only while it is in front.
class Page : public QWidget {
    Q_OBJECT

public:
    virtual void takeFocus() = 0;
    /// What Ctrl+F does here.
    virtual void startFind() = 0;
    /// The forms in which what the page now shows can be saved.
    virtual Exports exports() const { return {}; }

protected:
    explicit Page(Navigator &navigator);

    /// Never called with an empty selection.
    virtual void display(const Selection &selection) = 0;

    Navigator &navigator() const { return m_navigator; }
    /// Puts the heading with these controls on top, then the banners, then the body.
    void arrange(const QList<QWidget *> &controls, const QList<Banner *> &banners, QWidget *body);
    void setHeading(const QString &title, const QString &subtitle);
    /// Displays the selection if that is still to do.
    void catchUp();

    void showEvent(QShowEvent *event) override;

private:
    Navigator &m_navigator;
    Selection m_displayed;
    ElidedLabel *m_title;
    ElidedLabel *m_subtitle;
};

} // namespace migrascope
