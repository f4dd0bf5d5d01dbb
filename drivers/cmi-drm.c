// SPDX-License-Identifier: GPL-2.0-only
/* The DRM side: the modes offered, the mode that was set, and the order of the drivers */

#include <linux/of_graph.h>
#include <linux/platform_device.h>

#include <drm/drm_crtc.h>
#include <drm/drm_device.h>

#include "cmi-panel.h"

#define CMI_RELINK_JIFFIES	(HZ / 50)

static struct cmi_panel *to_cmi(struct drm_panel *panel)
{
	return container_of(panel, struct cmi_panel, base);
}

/* Each LVDS link may have an encoder of its own. */
static struct device *cmi_find_encoder(struct cmi_panel *cmi, int port)
{
	struct device_node *node = of_graph_get_remote_node(cmi->dev->of_node, port, -1);
	struct device *dev;

	if (!node)
		return NULL;

	dev = bus_find_device_by_of_node(&platform_bus_type, node) ?:
	      bus_find_device_by_of_node(&i2c_bus_type, node);
	of_node_put(node);

	return dev;
}

/*
 * A link from a bound consumer to a supplier that is still probing would never
 * become active. A display of components can come up inside its encoder's probe,
 * and may never ask for the modes again.
 */
static void cmi_link(struct cmi_panel *cmi, struct device *consumer, struct device *supplier)
{
	enum dl_dev_state state = READ_ONCE(supplier->links.status);

	if (!consumer->driver || !supplier->driver)
		return;

	if (consumer->links.status == DL_DEV_PROBING || state == DL_DEV_DRIVER_BOUND)
		device_link_add(consumer, supplier, DL_FLAG_AUTOREMOVE_CONSUMER);
	else if (state == DL_DEV_PROBING)
		queue_delayed_work(system_freezable_wq, &cmi->relink, CMI_RELINK_JIFFIES);
}

/*
 * LVDS must stop before the supply does, and only the display driver can stop
 * it. The graph's links run both ways, so the driver core draws no order from
 * them. With these links it suspends, shuts down and unbinds the display, then
 * the encoders, then the panel. It refuses a link that would close a cycle, and
 * cmi-power.c copes with that. Adding a link again changes nothing.
 */
static void cmi_order_drivers(struct cmi_panel *cmi, struct device *display)
{
	struct device *encoder;
	int port;

	for (port = 0; port < cmi->model->links; port++) {
		encoder = cmi_find_encoder(cmi, port);
		if (encoder && encoder != display) {
			cmi_link(cmi, encoder, cmi->dev);
			cmi_link(cmi, display, encoder);
		}
		put_device(encoder);
	}
	cmi_link(cmi, display, cmi->dev);
}

static void cmi_relink(struct work_struct *work)
{
	struct cmi_panel *cmi = container_of(work, struct cmi_panel, relink.work);
	struct device *display;

	mutex_lock(&cmi->status_lock);
	display = get_device(cmi->display);
	mutex_unlock(&cmi->status_lock);

	cmi_order_drivers(cmi, display);
	put_device(display);
}

/*
 * A panel is never told its mode, so it keeps the connector to look. It must not
 * hold the connector or the DRM device, which go when their driver is unbound.
 * It holds the connector's sysfs device: while that is registered, both live.
 */
static void cmi_keep_connector(struct cmi_panel *cmi, struct drm_connector *connector)
{
	struct device *connector_dev = get_device(connector->kdev);
	struct device *display = get_device(connector->dev->dev);

	mutex_lock(&cmi->status_lock);
	swap(cmi->connector_dev, connector_dev);
	swap(cmi->display, display);
	cmi->connector = connector;
	mutex_unlock(&cmi->status_lock);

	put_device(connector_dev);
	put_device(display);
}

/* Called inside a commit, which keeps the next one from replacing these states. */
static bool cmi_read_mode(struct cmi_panel *cmi, struct drm_display_mode *mode)
{
	struct drm_crtc *crtc = NULL;

	mutex_lock(&cmi->status_lock);
	if (cmi_has_connector(cmi) && cmi->connector->state)
		crtc = cmi->connector->state->crtc;
	if (crtc)
		drm_mode_copy(mode, &crtc->state->adjusted_mode);
	mutex_unlock(&cmi->status_lock);

	return crtc;
}

static int cmi_drm_prepare(struct drm_panel *panel)
{
	struct cmi_panel *cmi = to_cmi(panel);
	struct drm_display_mode mode = { };

	if (cmi_read_mode(cmi, &mode))
		return cmi_power_prepare(cmi, &mode);

	dev_warn_once(cmi->dev, "cannot see the mode that was set: assuming the preferred one\n");
	return cmi_power_prepare(cmi, cmi->config.modes);
}

static int cmi_drm_enable(struct drm_panel *panel)
{
	return cmi_power_enable(to_cmi(panel));
}

static int cmi_drm_disable(struct drm_panel *panel)
{
	cmi_power_disable(to_cmi(panel));
	return 0;
}

static int cmi_drm_unprepare(struct drm_panel *panel)
{
	cmi_power_unprepare(to_cmi(panel));
	return 0;
}

static int cmi_drm_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	struct drm_display_info *info = &connector->display_info;
	struct cmi_panel *cmi = to_cmi(panel);
	struct drm_display_mode *mode;
	int i;

	cmi_keep_connector(cmi, connector);
	cmi_order_drivers(cmi, connector->dev->dev);

	info->width_mm = cmi->model->width_mm;
	info->height_mm = cmi->model->height_mm;
	info->bpc = cmi->config.mapping->bpc;
	info->subpixel_order = SubPixelHorizontalRGB;
	info->bus_flags = DRM_BUS_FLAG_DE_HIGH | DRM_BUS_FLAG_DATA_MSB_TO_LSB;
	if (drm_display_info_set_bus_formats(info, &cmi->config.mapping->bus_format, 1))
		return 0;

	for (i = 0; i < cmi->config.num_modes; i++) {
		mode = drm_mode_duplicate(connector->dev, &cmi->config.modes[i]);
		if (!mode)
			break;

		mode->type = DRM_MODE_TYPE_DRIVER | (i ? 0 : DRM_MODE_TYPE_PREFERRED);
		mode->width_mm = info->width_mm;
		mode->height_mm = info->height_mm;
		drm_mode_set_name(mode);
		drm_mode_probed_add(connector, mode);
	}

	return i;
}

static enum drm_panel_orientation cmi_drm_get_orientation(struct drm_panel *panel)
{
	return to_cmi(panel)->config.orientation;
}

const struct drm_panel_funcs cmi_drm_funcs = {
	.prepare = cmi_drm_prepare,
	.enable = cmi_drm_enable,
	.disable = cmi_drm_disable,
	.unprepare = cmi_drm_unprepare,
	.get_modes = cmi_drm_get_modes,
	.get_orientation = cmi_drm_get_orientation,
};

/*
 * The panel bridge is freed with this device, so an encoder that has taken the
 * panel must be unbound first even if its modes were never asked for. A link to
 * one that is bound already would never become active, and is left until then.
 */
void cmi_drm_init(struct cmi_panel *cmi)
{
	struct device *encoder;
	int port;

	for (port = 0; port < cmi->model->links; port++) {
		encoder = cmi_find_encoder(cmi, port);
		if (encoder && !encoder->driver)
			device_link_add(encoder, cmi->dev, DL_FLAG_AUTOREMOVE_SUPPLIER);
		put_device(encoder);
	}

	INIT_DELAYED_WORK(&cmi->relink, cmi_relink);
}

void cmi_drm_release(struct cmi_panel *cmi)
{
	cancel_delayed_work_sync(&cmi->relink);
	put_device(cmi->connector_dev);
	put_device(cmi->display);
}
