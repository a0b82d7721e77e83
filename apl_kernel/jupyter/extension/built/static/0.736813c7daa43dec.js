"use strict";(self.rspackChunkapl_kernel=self.rspackChunkapl_kernel||[]).push([[0],{18(r,e,o){var a=o(19),t=o.n(a),n=o(20),p=o.n(n),i=o(21),l=o.n(i),c=new URL(o(22),o.b),d=p()(t()),s=l()(c);d.push([r.id,`/* One face serves every weight: a synthetic bold smudges small glyphs and can widen them. */
@font-face {
  font-family: "APL Kernel Mono";
  font-weight: 100 900;
  src: url(${s}) format("woff2");
}

.apl-bar,
.apl-card,
.apl-use-font .apl-font,
.apl-use-font.apl-editing :is(.jp-Completer, .jp-Tooltip) {
  --jp-code-font-family: "APL Kernel Mono", var(--jp-code-font-family-default);
}

.apl-bar {
  display: flex;
  align-items: flex-start;
  padding: 4px 4px 4px 8px;
  border-bottom: var(--jp-border-width) solid var(--jp-toolbar-border-color);
  background: var(--jp-toolbar-background);
}

.apl-bar-glyphs {
  display: flex;
  flex: 1;
  flex-wrap: wrap;
  gap: 3px 6px;
}

.apl-bar-group {
  display: flex;
  flex-wrap: wrap;
  padding: 0 2px;
  border-radius: 5px;
  background: var(--jp-cell-editor-background);
  box-shadow: inset 0 0 0 1px var(--jp-border-color2);
}

.apl-bar button {
  min-width: 20px;
  height: 26px;
  padding: 0;
  border: 0;
  border-radius: 4px;
  background: none;
  color: var(--jp-ui-font-color0);
  font: 16px/26px var(--jp-code-font-family);
  cursor: pointer;
}

.apl-bar button:hover,
.apl-bar button:focus-visible {
  background: var(--jp-brand-color1);
  color: var(--jp-ui-inverse-font-color0);
  outline: 1px solid transparent; /* drawn in place of the background under forced colours */
}

/* A drawn cross, because a typed one would pass for the glyph of multiplication. */
.apl-bar-close::before {
  display: block;
  width: 16px;
  height: 16px;
  margin: auto;
  background: var(--jp-ui-font-color2);
  mask: var(--jp-icon-close) center / 16px no-repeat;
  content: "";
}

.apl-bar .apl-bar-close:hover {
  background: var(--jp-layout-color2);
}

.apl-card {
  position: fixed;
  z-index: 10000;
  box-sizing: border-box;
  width: max-content;
  max-width: min(30em, 96vw);
  padding: 8px 12px 10px;
  border: var(--jp-border-width) solid var(--jp-border-color1);
  border-radius: 6px;
  background: var(--jp-layout-color1);
  box-shadow: var(--jp-elevation-z4);
  color: var(--jp-ui-font-color1);
  font: var(--jp-ui-font-size1) / 1.4 var(--jp-ui-font-family);
  pointer-events: none;
}

.apl-card header {
  display: flex;
  gap: 3px;
  align-items: center;
  padding-bottom: 6px;
  border-bottom: var(--jp-border-width) solid var(--jp-border-color2);
}

.apl-card header code {
  font: 24px/1.2 var(--jp-code-font-family);
}

.apl-card header span {
  flex: 1;
  padding: 0 24px 0 6px;
}

.apl-card kbd {
  padding: 1px 6px;
  border: 1px solid var(--jp-border-color1);
  border-bottom-width: 2px;
  border-radius: 4px;
  font-family: var(--jp-code-font-family);
}

.apl-card dl {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 6px 14px;
  margin: 8px 0 0;
}

.apl-card dt {
  font-family: var(--jp-code-font-family);
  white-space: pre;
}

.apl-card dd {
  margin: 0;
  color: var(--jp-ui-font-color2);
}

.apl-card dd b {
  display: block;
  color: var(--jp-ui-font-color1);
}
`,""]),o.d(e,{},{A:d})},20(r){r.exports=function(r){var e=[];return e.toString=function(){return this.map(function(e){var o="",a=void 0!==e[5];return e[4]&&(o+="@supports (".concat(e[4],") {")),e[2]&&(o+="@media ".concat(e[2]," {")),a&&(o+="@layer".concat(e[5].length>0?" ".concat(e[5]):""," {")),o+=r(e),a&&(o+="}"),e[2]&&(o+="}"),e[4]&&(o+="}"),o}).join("")},e.i=function(r,o,a,t,n){"string"==typeof r&&(r=[[null,r,void 0]]);var p={};if(a)for(var i=0;i<this.length;i++){var l=this[i][0];null!=l&&(p[l]=!0)}for(var c=0;c<r.length;c++){var d=[].concat(r[c]);a&&p[d[0]]||(void 0!==n&&(void 0===d[5]||(d[1]="@layer".concat(d[5].length>0?" ".concat(d[5]):""," {").concat(d[1],"}")),d[5]=n),o&&(d[2]&&(d[1]="@media ".concat(d[2]," {").concat(d[1],"}")),d[2]=o),t&&(d[4]?(d[1]="@supports (".concat(d[4],") {").concat(d[1],"}"),d[4]=t):d[4]="".concat(t)),e.push(d))}},e}},21(r){r.exports=function(r,e){return(e||(e={}),r&&(r=String(r.__esModule?r.default:r),/^['"].*['"]$/.test(r)&&(r=r.slice(1,-1)),e.hash&&(r+=e.hash),/["'() \t\n]|(%20)/.test(r)||e.needQuotes))?'"'.concat(r.replace(/"/g,'\\"').replace(/\n/g,"\\n"),'"'):r}},19(r){r.exports=function(r){return r[1]}},11(r,e,o){o.r(e);var a=o(12),t=o.n(a),n=o(13),p=o.n(n),i=o(14),l=o.n(i),c=o(15),d=o.n(c),s=o(16),u=o.n(s),f=o(17),v=o.n(f),b=o(18),h={};h.styleTagTransform=v(),h.setAttributes=d(),h.insert=l().bind(null,"head"),h.domAPI=p(),h.insertStyleElement=u(),t()(b.A,h);let m=b.A&&b.A.locals?b.A.locals:void 0;o.d(e,{},{default:m})},12(r){var e=[];function o(r){for(var o=-1,a=0;a<e.length;a++)if(e[a].identifier===r){o=a;break}return o}function a(r,a){for(var t={},n=[],p=0;p<r.length;p++){var i=r[p],l=a.base?i[0]+a.base:i[0],c=t[l]||0,d="".concat(l," ").concat(c);t[l]=c+1;var s=o(d),u={css:i[1],media:i[2],sourceMap:i[3],supports:i[4],layer:i[5]};if(-1!==s)e[s].references++,e[s].updater(u);else{var f=function(r,e){var o=e.domAPI(e);return o.update(r),function(e){e?(e.css!==r.css||e.media!==r.media||e.sourceMap!==r.sourceMap||e.supports!==r.supports||e.layer!==r.layer)&&o.update(r=e):o.remove()}}(u,a);a.byIndex=p,e.splice(p,0,{identifier:d,updater:f,references:1})}n.push(d)}return n}r.exports=function(r,t){var n=a(r=r||[],t=t||{});return function(r){r=r||[];for(var p=0;p<n.length;p++){var i=o(n[p]);e[i].references--}for(var l=a(r,t),c=0;c<n.length;c++){var d=o(n[c]);0===e[d].references&&(e[d].updater(),e.splice(d,1))}n=l}}},14(r){var e={};r.exports=function(r,o){var a=function(r){if(void 0===e[r]){var o=document.querySelector(r);if(window.HTMLIFrameElement&&o instanceof window.HTMLIFrameElement)try{o=o.contentDocument.head}catch(r){o=null}e[r]=o}return e[r]}(r);if(!a)throw Error("Couldn't find a style target. This probably means that the value for the 'insert' parameter is invalid.");a.appendChild(o)}},16(r){r.exports=function(r){var e=document.createElement("style");return r.setAttributes(e,r.attributes),r.insert(e,r.options),e}},15(r,e,o){r.exports=function(r){var e=o.nc;e&&r.setAttribute("nonce",e)}},13(r){r.exports=function(r){if("u"<typeof document)return{update:function(){},remove:function(){}};var e=r.insertStyleElement(r);return{update:function(o){var a,t,n;a="",o.supports&&(a+="@supports (".concat(o.supports,") {")),o.media&&(a+="@media ".concat(o.media," {")),(t=void 0!==o.layer)&&(a+="@layer".concat(o.layer.length>0?" ".concat(o.layer):""," {")),a+=o.css,t&&(a+="}"),o.media&&(a+="}"),o.supports&&(a+="}"),(n=o.sourceMap)&&"u">typeof btoa&&(a+="\n/*# sourceMappingURL=data:application/json;base64,".concat(btoa(unescape(encodeURIComponent(JSON.stringify(n))))," */")),r.styleTagTransform(a,e,r.options)},remove:function(){var r;null===(r=e).parentNode||r.parentNode.removeChild(r)}}}},17(r){r.exports=function(r,e){if(e.styleSheet)e.styleSheet.cssText=r;else{for(;e.firstChild;)e.removeChild(e.firstChild);e.appendChild(document.createTextNode(r))}}},22(r,e,o){r.exports=o.p+"6189c546427505e8.woff2"}}]);