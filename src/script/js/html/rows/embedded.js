// The interfaces of images, media and frames.

import { load } from "../../bridge.js";
import { integer, keyword, tokens } from "../reflection.js";
import { crossOrigin, referrerPolicy, size, VALIDITY } from "./shared.js";

/** @import { Row } from "../interfaces.js" */

const FRAME = "contentDocument contentWindow";

const controls = () => load("html/controls.js");

/**
 * The hints for loading, such as `loading`, are text. The standard gives each a default, with which
 * `img.loading ||= "lazy"` would do nothing.
 * @type {Record<string, Row>}
 */
export const ROWS = {
  HTMLAudioElement: { parent: "HTMLMediaElement" },
  HTMLCanvasElement: { others: { height: integer(150), width: integer(300) } },
  HTMLEmbedElement: { text: "align height name src type width" },
  HTMLFrameElement: {
    text: "frameBorder longDesc marginHeight marginWidth name scrolling src",
    flags: "noResize",
    unknowable: FRAME,
  },
  HTMLFrameSetElement: { text: "cols rows" },
  HTMLIFrameElement: {
    text: "align allow frameBorder height loading longDesc marginHeight marginWidth name scrolling src srcdoc width",
    flags: "allowFullscreen",
    others: { referrerPolicy, sandbox: tokens },
    unknowable: FRAME,
  },
  HTMLImageElement: {
    text: "align alt border decoding fetchPriority loading longDesc lowsrc name sizes src srcset useMap",
    flags: "isMap",
    others: { crossOrigin, height: size, hspace: size, referrerPolicy, vspace: size, width: size },
    unknowable: "complete currentSrc naturalHeight naturalWidth x y",
  },
  HTMLMediaElement: {
    text: "preload src",
    flags: "autoplay controls defaultMuted loop muted",
    others: { crossOrigin },
    unknowable:
      "audioTracks buffered currentSrc currentTime defaultPlaybackRate duration ended error networkState paused " +
      "playbackRate played preservesPitch readyState seekable seeking srcObject textTracks videoTracks volume",
  },
  HTMLObjectElement: {
    text: "align archive border code codeBase codeType data height name standby type useMap width",
    flags: "declare",
    others: { hspace: size, vspace: size },
    unknowable: `${FRAME} ${VALIDITY}`,
    members: () => [controls().IN_FORM],
  },
  HTMLParamElement: { text: "name type value valueType" },
  HTMLSourceElement: { text: "media sizes src srcset type", others: { height: size, width: size } },
  HTMLTrackElement: {
    text: "label src srclang",
    flags: "default",
    others: { kind: keyword("captions chapters descriptions metadata subtitles", "subtitles", "metadata") },
    unknowable: "readyState track",
  },
  HTMLVideoElement: {
    parent: "HTMLMediaElement",
    text: "poster",
    flags: "playsInline",
    others: { height: size, width: size },
    unknowable: "videoHeight videoWidth",
  },
};
